/** An isothermal atmosphere between two walls, in balance with uniform gravity. */
import type { Triple } from '../core/state.ts';
import { soundSpeedOf } from '../physics/gas.ts';
import { norm } from '../physics/vector.ts';
import { atRest, cube, defineProblem, type Primitive } from './problem.ts';
import { along } from './solutions/geometry.ts';
import { largestOf } from './solutions/statistics.ts';

export const atmosphere = defineProblem({
  summary: 'A hydrostatic atmosphere, which should stay at rest',
  resolutions: { 1: 128, 2: 48, 3: 24 },
  options: {},
  setUp({ dimension, gamma }) {
    const up = dimension === 1 ? 0 : 1;
    function gasAt(position: Triple): Primitive {
      const density = Math.exp(-position[up]);
      return { density, velocity: atRest, pressure: density };
    }
    return {
      extent: cube(dimension === 1 ? 1 : 2, [0, 1]),
      gradedAxes: [up],
      parameters: {
        tmax: 10,
        sources: 'CONSTANT',
        ...(dimension === 1
          ? { boundary_x: 'reflective', src_const_acc_x: -1 }
          : { boundary_y: 'reflective', src_const_acc_y: -1 }),
      },
      initial: gasAt,
      geometry: () => along(up),
      solution: () => ({ gasAt }),
      measures: (samples) => ({
        machNumber: {
          meaning: 'largest Mach number',
          value: largestOf(
            samples,
            (s) => norm(s.velocity) / soundSpeedOf({ gamma }, s.density, s.pressure),
          ),
          expected: 0,
        },
      }),
    };
  },
});
