import type { Vector } from '../../physics/vector.ts';
import type { Keys } from '../keys.ts';
import type { Source } from './law.ts';

export const readTau = (keys: Keys, fallback: number): number =>
  keys.number('tau', fallback, 'the relaxation time', { above: 0 });

/** Whether the solution for τ → 0 may stand for the exact one, in problems of order-one times. */
export const isAtLimit = (tau: number): boolean => tau <= 1e-6;

/**
 * q = −stiffness · (U_c − equilibrium) in component c. Neither function may depend on U_c, which
 * makes every solve closed-form.
 */
export function linearRelaxation(
  component: number,
  stiffness: (state: Vector) => number,
  equilibrium: (state: Vector) => number,
): Source {
  const departure = (state: Vector): number => state[component] - equilibrium(state);
  const scaled = (state: Vector, factor: number): Vector =>
    state.with(component, equilibrium(state) + factor * departure(state));
  return {
    component,
    stiffness,
    rate: (state) =>
      state.map((_, k) => (k === component ? -stiffness(state) * departure(state) : 0)),
    solve: (target, h) => scaled(target, 1 / (1 + h * stiffness(target))),
    evolve: (state, h) => scaled(state, Math.exp(-h * stiffness(state))),
  };
}

/** q = −K u³ */
export function cubicDecay(strength: number): Source {
  return {
    component: 0,
    rate: ([u]) => [-strength * u ** 3],
    stiffness: ([u]) => 3 * strength * u * u,
    evolve: ([u], h) => [u / Math.sqrt(1 + 2 * h * strength * u * u)],
    solve([target], h) {
      // u + hKu³ is convex between 0 and the target, so Newton's steps never leave that bracket.
      const k = h * strength;
      let u = target;
      for (let sweep = 0, change = Infinity; sweep < 200; sweep++) {
        if (!(Math.abs(change) > 1e-15 * Math.abs(u))) break;
        change = (u + k * u ** 3 - target) / (1 + 3 * k * u * u);
        u -= change;
      }
      return [u];
    },
  };
}
