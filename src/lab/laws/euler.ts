/** Gas dynamics in a fixed frame: U = (ρ, ρu, E). */
import type { Gas } from '../../physics/gas.ts';
import {
  backgroundOf,
  characteristics,
  linearisedJump,
  roeWaves,
} from '../../physics/riemann/characteristics.ts';
import { conservedOf, eulerFlux, soundSpeed } from '../../physics/riemann/euler.ts';
import { exactSolution } from '../../physics/riemann/exact.ts';
import type { Side } from '../../physics/riemann/solver.ts';
import type { Vector } from '../../physics/vector.ts';
import type { Keys } from '../keys.ts';
import {
  gasFault,
  mirrored,
  primitiveOf,
  sideOfPrimitive,
  sideOfState,
  vectorOf,
} from './gas-state.ts';
import type { Characteristic, Law, LawEntry, Solution } from './law.ts';
import { linearRelaxation } from './sources.ts';

const unitJumps = [
  { mass: 1, momentum: 0, energy: 0 },
  { mass: 0, momentum: 1, energy: 0 },
  { mass: 0, momentum: 0, energy: 1 },
];

/** A left eigenvector holds the strengths of its wave in a unit jump of each component. */
function eigensystem(gas: Gas, side: Side, components: number): Characteristic[] {
  const at = backgroundOf(gas, side);
  const expansions = unitJumps.slice(0, components).map((unit) => {
    const jump = linearisedJump(gas, at, unit);
    return characteristics(gas, at, components === 2 ? { ...jump, pressure: jump.density } : jump);
  });
  return expansions[0].map(({ speed, vector }, k) => ({
    speed,
    left: expansions.map((waves) => waves[k].strength),
    right: vectorOf(gas, vector),
  }));
}

export function riemannSolution(gas: Gas, left: Side, right: Side, at: number): Solution {
  const sample = exactSolution(gas, left, right);
  return (x, time) => primitiveOf(gas, sample((x - at) / time));
}

export function eulerLaw(gas: Gas): Omit<Law, 'name'> {
  const fields = ['density', 'velocity', 'pressure'].slice(0, gas.gamma === 1 ? 2 : 3);
  const side = (state: Vector): Side => sideOfState(gas, state);
  const basisAt = (state: Vector): Characteristic[] => eigensystem(gas, side(state), fields.length);
  return {
    fields,
    gas,
    primitive: (state) => primitiveOf(gas, side(state)),
    conserved: (primitive) => vectorOf(gas, conservedOf(gas, sideOfPrimitive(primitive))),
    flux: (state) => vectorOf(gas, eulerFlux(gas, side(state))),
    speeds(state) {
      const [u, c] = [state[1] / state[0], soundSpeed(gas, side(state))];
      return fields.length === 2 ? [u - c, u + c] : [u - c, u, u + c];
    },
    waves: (left, right) =>
      roeWaves(gas, side(left), side(right)).map(({ speed, strength, vector }) => {
        return { speed, strength, direction: vectorOf(gas, vector) };
      }),
    characteristics: basisAt,
    jacobian(state) {
      const u = state[1] / state[0];
      if (fields.length === 2)
        return [
          [0, 1],
          [1 - u * u, 2 * u],
        ];
      const [b, enthalpy] = [gas.gamma - 1, (state[2] + side(state).pressure) / state[0]];
      return [
        [0, 1, 0],
        [(b / 2 - 1) * u * u, (2 - b) * u, b],
        [u * ((b / 2) * u * u - enthalpy), enthalpy - b * u * u, (1 + b) * u],
      ];
    },
    reflect: mirrored,
    fault: (state) => gasFault(state[0], side(state).pressure),
    solve: ({ jump }) =>
      jump &&
      riemannSolution(gas, sideOfPrimitive(jump.left), sideOfPrimitive(jump.right), jump.at),
  };
}

export const readGamma = (keys: Keys, fallback: number): number =>
  keys.number('gamma', fallback, 'the adiabatic index', { above: 1 });

/** Undefined without cooling. */
export const readColdEnergy = (keys: Keys): number | undefined =>
  keys.word('source', ['none', 'cooling'], 'cooling is de/dt = −ρ (e − e0)') === 'none'
    ? undefined
    : keys.number('e0', 0.00634, 'the specific energy at which cooling stops', { above: 0 });

/** E of the same gas with the specific internal energy e. */
export const energyAt = ([mass, momentum]: Vector, e: number): number =>
  mass * e + (momentum * momentum) / (2 * mass);

export const euler: LawEntry = {
  summary: 'ideal gas, with the key gamma',
  problem: 'sod',
  build(keys) {
    const law = eulerLaw({ gamma: readGamma(keys, 1.4) });
    const cold = readColdEnergy(keys);
    if (cold === undefined) return law;
    const source = linearRelaxation(
      2,
      ([density]) => density,
      (state) => energyAt(state, cold),
    );
    return { ...law, source, solve: undefined };
  },
};

export const isothermal: LawEntry = {
  summary: 'isothermal gas with sound speed 1',
  problem: 'isothermal-shock',
  build: () => eulerLaw({ gamma: 1 }),
};
