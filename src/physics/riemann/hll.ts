/** Harten, Lax and van Leer (1983): one mean state between the slowest and the fastest wave. */
import type { Gas } from '../gas.ts';
import { roeAverage } from './characteristics.ts';
import { centralFlux, conservedJump, eulerFlux, minus, plusScaled, soundSpeed } from './euler.ts';
import type { Direction, Flux, RiemannSolver, Side } from './solver.ts';
import { orVacuum } from './vacuum.ts';

/** Einfeldt's wave speeds, widened to reach at least from `slowest` ≤ 0 to `fastest` ≥ 0. */
export function hllFlux(gas: Gas, left: Side, right: Side, slowest = 0, fastest = 0): Flux {
  const { velocity, sound } = roeAverage(gas, left, right);
  const sm = Math.min(slowest, left.velocity - soundSpeed(gas, left), velocity - sound);
  const sp = Math.max(fastest, right.velocity + soundSpeed(gas, right), velocity + sound);
  const inverseSpread = 1 / (sp - sm);
  const fluxJump = minus(eulerFlux(gas, right), eulerFlux(gas, left));
  const upwinded = plusScaled(
    centralFlux(gas, left, right),
    -0.5 * (sp + sm) * inverseSpread,
    fluxJump,
  );
  return plusScaled(upwinded, sp * sm * inverseSpread, conservedJump(gas, left, right));
}

export const hll: RiemannSolver = {
  summary: 'Harten, Lax and van Leer: very robust, but it smears contacts',
  isothermal: true,
  flux: orVacuum((gas, left, right) => hllFlux(gas, left, right)),
};

/**
 * Johnsen, Lele and Larsson's floor for the wave of direction s, from its speeds u + s·a in the six
 * cells round a face. Where they fall through zero a shock is almost at rest, and the fan must reach
 * the speed behind it.
 */
export function slowShockFloor(speeds: readonly number[], s: Direction): number {
  const hasSlowShock = speeds.slice(1).some((next, k) => speeds[k] > 0 && next < 0);
  if (!hasSlowShock) return 0;
  return s > 0 ? Math.max(...speeds) : Math.min(...speeds);
}
