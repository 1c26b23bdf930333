/** A slab of gas that expands into nothing on both sides. */
import { defineProblem, expectedUnless, type Domain } from './problem.ts';
import { totalOf, xOf } from './solutions/statistics.ts';
import { emptySide, tubeSetup } from './solutions/tube.ts';

const [centre, halfWidth] = [0.5, 0.25];

/** Whether the gas is still its own mirror image: the ends are alike, or it has reached neither. */
function isSymmetric(gamma: number, time: number, { box, ends }: Domain): boolean {
  const [below, above] = [centre - box.origin[0], box.origin[0] + box.size[0] - centre];
  const front = halfWidth + (2 * Math.sqrt(gamma) * time) / (gamma - 1);
  const areAlike = ends[0] === ends[1] && Math.abs(above - below) < 1e-6 * box.size[0];
  return areAlike || front < Math.min(below, above);
}

export const vacuumExpansion = defineProblem({
  summary: 'A slab of gas expands into a vacuum',
  resolutions: { 1: 400, 2: 128, 3: 48 },
  options: {},
  setUp: ({ gamma, kind }) => ({
    ...tubeSetup({
      gas: { gamma },
      edges: [0, centre - halfWidth, centre + halfWidth, 1],
      states: [emptySide, { density: 1, velocity: 0, pressure: 1 }, emptySide],
    }),
    parameters: { tmax: 0.1, boundary_x: kind === 'mesh' ? 'transmissive' : 'open' },
    measures: (samples, time, domain) =>
      expectedUnless(
        isSymmetric(gamma, time, domain) ? undefined : 'the gas has reached ends that differ',
        {
          centreOfMass: {
            meaning: 'centre of mass',
            value: totalOf(samples, (s) => s.mass * xOf(s)) / totalOf(samples, (s) => s.mass),
            expected: centre,
          },
        },
      ),
  }),
});
