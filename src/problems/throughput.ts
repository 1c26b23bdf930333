/** Smooth, slightly disordered gas in which every particle costs the same: for timing. */
import { cube, defineProblem } from './problem.ts';
import { triple } from '../simulation/extent.ts';
import { along } from './solutions/geometry.ts';

export const throughput = defineProblem({
  summary: 'For timing: 16 steps of gentle shear on a jittered lattice',
  resolutions: { 1: 65_536, 2: 512, 3: 64 },
  defaults: { jitter: 0.1 },
  options: {},
  setUp: ({ dimension, n }) => ({
    extent: cube(dimension, [0, 1]),
    // A fixed step makes the work the same in any code: 2.5e-4 at n = 64.
    parameters: { nsteps: 16, force_dt: 0.016 / n },
    initial: (position) => ({
      density: 1,
      velocity: triple((axis) =>
        axis < dimension ? 0.1 * Math.sin(2 * Math.PI * position[(axis + 1) % dimension]) : 0,
      ),
      pressure: 0.6,
    }),
    geometry: () => along(0),
    solution: () => 'this problem serves only for timing',
  }),
});
