/** Abel 2011 and Hopkins 2015: heavy gas on top of light gas, with a smooth interface. */
import { anyNumber } from '../simulation/parameters/value-types.ts';
import { defineProblem } from './problem.ts';
import { along } from './solutions/geometry.ts';
import { largestOf, totalOf, xOf } from './solutions/statistics.ts';

const gravity = -0.5;
const layerWidth = 0.025;

export const rayleighTaylor = defineProblem({
  summary: 'The Rayleigh-Taylor instability',
  resolutions: { 2: 64, 3: 32 },
  defaults: { gamma: 1.4, equal: 'spacing' },
  options: {
    amplitude: {
      type: anyNumber,
      default: 0.025,
      meaning: 'A quarter of the largest seed velocity',
    },
  },
  setUp: ({ amplitude }) => ({
    extent: [
      [0, 0.5],
      [0, 1],
    ],
    gradedAxes: [1],
    parameters: {
      tmax: 4,
      boundary_y: 'reflective',
      sources: 'CONSTANT',
      src_const_acc_y: gravity,
    },
    initial([x, y]) {
      const z = (y - 0.5) / layerWidth;
      const massAboveMiddle = y - 0.5 + layerWidth * Math.log((1 + Math.exp(z)) / 2);
      const seed =
        (1 + Math.cos(8 * Math.PI * (x + 0.25))) * (1 + Math.cos(5 * Math.PI * (y - 0.5)));
      return {
        density: 1 + 1 / (1 + Math.exp(-z)),
        velocity: [0, Math.abs(y - 0.5) < 0.2 ? amplitude * seed : 0, 0],
        pressure: 10 / 7 + gravity * massAboveMiddle,
      };
    },
    held: ([, y]) => y < 0.1 || y > 0.9,
    geometry: () => along(1),
    solution: () => 'the instability has none',
    expectsWithoutSolution: true,
    measures: (samples) => ({
      plumeDepth: {
        meaning: 'depth that the heavy gas has reached below the interface',
        value: largestOf(
          samples.filter(({ density }) => density > 1.5),
          ({ position }) => 0.5 - position[1],
        ),
      },
      asymmetry: {
        meaning: 'mass-weighted mean of sin 4πx, which mirror symmetry keeps at 0',
        value:
          totalOf(samples, (s) => s.mass * Math.sin(4 * Math.PI * xOf(s))) /
          totalOf(samples, (s) => s.mass),
        expected: 0,
      },
    }),
  }),
});
