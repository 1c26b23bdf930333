/** An isothermal atmosphere with P = ρ, in balance with gravity of at most unit strength: ρ = exp(−Φ). */
import type { Dimension, Triple } from '../core/state.ts';
import { soundSpeedOf } from '../physics/gas.ts';
import { norm } from '../physics/vector.ts';
import { triple } from '../simulation/extent.ts';
import type { ParameterInput } from '../simulation/parameters/keys.ts';
import { word } from '../simulation/parameters/value-types.ts';
import { atRest, cube, defineProblem, type Extent, type Primitive } from './problem.ts';
import { along, radial, type Geometry } from './solutions/geometry.ts';
import { largestOf } from './solutions/statistics.ts';

interface Gravity {
  extent: Extent;
  gradedAxes: number[];
  geometry: Geometry;
  potential(position: Triple): number;
  parameters: ParameterInput;
}

function downwards(dimension: Dimension): Gravity {
  const [up, name] = dimension === 1 ? ([0, 'x'] as const) : ([1, 'y'] as const);
  return {
    extent: cube(dimension === 1 ? 1 : 2, [0, 1]),
    gradedAxes: [up],
    geometry: along(up),
    potential: (position) => position[up],
    parameters: {
      [`boundary_${name}`]: 'reflective',
      sources: 'CONSTANT',
      [`src_const_acc_${name}`]: -1,
    },
  };
}

/** `potential` is a function of the distance from the centre of the box, and of the height z above it. */
const central =
  (parameters: ParameterInput, potential: (r: number, z: number) => number) =>
  (dimension: Dimension): Gravity => {
    const centre = triple((axis) => (axis < dimension ? 0.5 : 0));
    const geometry = radial(centre);
    return {
      extent: cube(dimension, [0, 1]),
      gradedAxes: [0, 1, 2].slice(0, dimension),
      geometry,
      potential: (position) =>
        potential(geometry.coordinate(position), position[2] - centre[2]) - potential(0, 0),
      parameters: { boundary: 'reflective', ...parameters },
    };
  };

const [GM, a, b] = [0.25, 0.5, 0.125];
const G = { gravity_constant: 1 };

/** Each Φ is written out and not taken from its source, so that the problem tests the source. */
const gravities: Record<string, (dimension: Dimension) => Gravity> = {
  constant: downwards,
  radial: central({ sources: 'RADIAL', src_const_acc_r: -1 }, (r) => r),
  plummer: central(
    { ...G, src_plummer_mass: GM, src_plummer_radius: a },
    (r) => -GM / Math.hypot(r, a),
  ),
  hernquist: central(
    { ...G, src_hernquist_mass: GM, src_hernquist_radius: a },
    (r) => -GM / (r + a),
  ),
  nfw: central(
    { ...G, src_nfw_mass: GM * (Math.log(5) - 4 / 5), src_nfw_radius: a, src_nfw_concentration: 4 },
    (r) => -GM * (r > 0 ? Math.log1p(r / a) / r : 1 / a),
  ),
  isothermal: central(
    { src_isothermal_speed: 0.75, src_isothermal_core: a },
    (r) => 0.75 ** 2 * Math.log(Math.hypot(r, a)),
  ),
  'miyamoto-nagai': central(
    { ...G, src_disc_mass: GM, src_disc_radius: a, src_disc_height: b },
    (r, z) => -GM / Math.sqrt(r ** 2 - z ** 2 + (a + Math.hypot(z, b)) ** 2),
  ),
  'sine-wave': () => ({
    extent: [[0, 1]],
    gradedAxes: [0],
    geometry: along(0),
    potential: ([x]) => (1 + Math.cos(2 * Math.PI * x)) / (2 * Math.PI),
    parameters: { src_sine_amplitude: 1 },
  }),
};

export const atmosphere = defineProblem({
  summary: 'A hydrostatic atmosphere, which should stay at rest',
  resolutions: { 1: 128, 2: 48, 3: 24 },
  judgedBy: 'velocity',
  options: {
    gravity: {
      type: word(Object.keys(gravities)),
      default: 'constant',
      meaning: 'Down y (x in 1D), or that of another source',
    },
  },
  setUp({ dimension, gamma, gravity }) {
    const { geometry, parameters, potential, ...shape } = gravities[gravity](dimension);
    function gasAt(position: Triple): Primitive {
      const density = Math.exp(-potential(position));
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
