/** A slab of gas that expands into nothing on both sides. */
import { defineProblem } from './problem.ts';
import { totalOf, xOf } from './solutions/statistics.ts';
import { emptySide, tubeSetup } from './solutions/tube.ts';

export const vacuumExpansion = defineProblem({
  summary: 'A slab of gas expands into a vacuum',
  resolutions: { 1: 400, 2: 128, 3: 48 },
  options: {},
  setUp: ({ gamma, kind }) => ({
    ...tubeSetup({
      gas: { gamma },
      edges: [0, 0.25, 0.75, 1],
      states: [emptySide, { density: 1, velocity: 0, pressure: 1 }, emptySide],
    }),
    parameters: { tmax: 0.1, boundary_x: kind === 'mesh' ? 'transmissive' : 'open' },
    measures: (samples) => ({
      centreOfMass: {
        meaning: 'centre of mass',
        value: totalOf(samples, (s) => s.mass * xOf(s)) / totalOf(samples, (s) => s.mass),
        expected: 0.5,
      },
    }),
  }),
});
