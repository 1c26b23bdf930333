/** Woodward and Colella 1984: two strong blasts between walls run into each other. */
import { blastWaveReference } from './solutions/blast-wave-reference.ts';
import { defineProblem, type Measure, type Solution } from './problem.ts';
import { frontPosition, interpolate, within, xOf } from './solutions/statistics.ts';
import { primitiveOf, tubeSetup } from './solutions/tube.ts';

const referenceTime = 0.038;
const referenceGamma = 1.4;

const [xs, densities, velocities, pressures] = [0, 1, 2, 3].map((column) =>
  blastWaveReference.map((row) => row[column]),
);

const reference: Solution = {
  gasAt: ([x]) =>
    primitiveOf({
      density: interpolate(xs, densities, x),
      velocity: interpolate(xs, velocities, x),
      pressure: interpolate(xs, pressures, x),
    }),
};

export const woodwardColella = defineProblem({
  summary: 'The interacting blast waves of Woodward and Colella',
  resolutions: { 1: 400, 2: 400, 3: 200 },
  defaults: { gamma: referenceGamma },
  options: {},
  setUp({ gamma }) {
    const states = [1000, 0.01, 100].map((pressure) => ({ density: 1, velocity: 0, pressure }));
    const isTabulated = (time: number): boolean =>
      Math.abs(time / referenceTime - 1) < 1e-6 && Math.abs(gamma - referenceGamma) < 1e-6;
    return {
      ...tubeSetup({ gas: { gamma }, edges: [0, 0.1, 0.9, 1], states }),
      anyEnds: false,
      parameters: { tmax: referenceTime, boundary_x: 'reflective' },
      solution: (time) =>
        isTabulated(time)
          ? reference
          : `it is tabulated only for t = ${referenceTime} and gamma = ${referenceGamma}`,
      measures(samples, time): Record<string, Measure> {
        if (!isTabulated(time)) return {};
        const shock = (expected: number, side: 'left' | 'right'): number => {
          const [before, after] = [-0.003, 0.003].map((dx) =>
            interpolate(xs, pressures, expected + dx),
          );
          const near = within(samples, xOf, [expected - 0.05, expected + 0.05]);
          return frontPosition(near, (s) => s.pressure, (before + after) / 2, side);
        };
        return {
          shockLeft: {
            meaning: 'position of the left shock',
            value: shock(0.647, 'right'),
            expected: 0.647,
          },
          shockRight: {
            meaning: 'position of the right shock',
            value: shock(0.865, 'left'),
            expected: 0.865,
          },
        };
      },
    };
  },
});
