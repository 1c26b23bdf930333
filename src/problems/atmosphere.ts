/** An isothermal atmosphere between walls, in balance with gravity of unit strength. */
import type { Dimension, Triple } from '../core/state.ts';
import { soundSpeedOf } from '../physics/gas.ts';
import { norm } from '../physics/vector.ts';
import { triple } from '../simulation/extent.ts';
import type { ParameterInput } from '../simulation/parameters/keys.ts';
import { word } from '../simulation/parameters/value-types.ts';
import { atRest, cube, defineProblem, type Extent, type Primitive } from './problem.ts';
import { along, radial, type Geometry } from './solutions/geometry.ts';
import { largestOf } from './solutions/statistics.ts';

/** The geometry's coordinate is the height. */
interface Gravity {
  extent: Extent;
  gradedAxes: number[];
  geometry: Geometry;
  parameters: ParameterInput;
}

function downwards(dimension: Dimension): Gravity {
  const [up, name] = dimension === 1 ? ([0, 'x'] as const) : ([1, 'y'] as const);
  return {
    extent: cube(dimension === 1 ? 1 : 2, [0, 1]),
    gradedAxes: [up],
    geometry: along(up),
    parameters: {
      [`boundary_${name}`]: 'reflective',
      sources: 'CONSTANT',
      [`src_const_acc_${name}`]: -1,
    },
  };
}

const inwards = (dimension: Dimension): Gravity => ({
  extent: cube(dimension, [0, 1]),
  gradedAxes: [0, 1, 2].slice(0, dimension),
  geometry: radial(triple((axis) => (axis < dimension ? 0.5 : 0))),
  parameters: { boundary: 'reflective', sources: 'RADIAL', src_const_acc_r: -1 },
});

export const atmosphere = defineProblem({
  summary: 'A hydrostatic atmosphere, which should stay at rest',
  resolutions: { 1: 128, 2: 48, 3: 24 },
  judgedBy: 'velocity',
  options: {
    gravity: {
      type: word(['constant', 'radial']),
      default: 'constant',
      meaning: 'Down y (x in 1D), or towards the centre',
    },
  },
  setUp({ dimension, gamma, gravity }) {
    const { geometry, parameters, ...shape } = (gravity === 'radial' ? inwards : downwards)(
      dimension,
    );
    function gasAt(position: Triple): Primitive {
      const density = Math.exp(-geometry.coordinate(position));
      return { density, velocity: atRest, pressure: density };
    }
    return {
      ...shape,
      parameters: { tmax: 10, ...parameters },
      initial: gasAt,
      geometry: () => geometry,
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
