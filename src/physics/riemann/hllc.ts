/** Two jumps and a contact (Toro, chapter 10). */
import { isIsothermal, type Gas } from '../gas.ts';
import { adaptivePressure, starBetweenJumps, withoutTension } from './estimates.ts';
import { conservedOf, soundSpeedAt, transport } from './euler.ts';
import type { Direction, RiemannSolver, Side, Star, Wave } from './solver.ts';
import { hasVacuum, orVacuum, vacuumWaves } from './vacuum.ts';
import { fluxOn, shockImpedance } from './wave.ts';

/** The star state, and how fast each jump runs into its side, from the adaptive pressure guess. */
function jumps(gas: Gas, left: Side, right: Side): { star: Star; qL: number; qR: number } {
  const guess = adaptivePressure(gas, left, right);
  const shockFactor = (gas.gamma + 1) / (2 * gas.gamma);
  const [qL, qR] = [left, right].map(({ density, pressure }) =>
    soundSpeedAt(gas, density, pressure + shockFactor * Math.max(0, guess - pressure)),
  );
  return { star: starBetweenJumps(left, right, left.density * qL, right.density * qR), qL, qR };
}

/** The jump conditions across the wave that runs into `side` at the relative speed q. */
function jumpTo(gas: Gas, side: Side, s: Direction, q: number, star: Star): Wave {
  const speed = side.velocity + s * q;
  const inverseWidth = 1 / (speed - star.velocity);
  const compression = s * q * inverseWidth;
  const density = compression * side.density;
  const work = star.pressure * star.velocity - side.pressure * side.velocity;
  const energy = isIsothermal(gas)
    ? 0
    : compression * conservedOf(gas, side).energy + work * inverseWidth;
  const state = { mass: density, momentum: density * star.velocity, energy };
  return {
    head: speed,
    tail: speed,
    behind: { ...star, density },
    flux: transport(gas, state, star.velocity, star.pressure),
  };
}

export const hllc: RiemannSolver = {
  summary: 'Harten, Lax and van Leer with the contact restored: fast and robust',
  isothermal: true,

  /** With a cruder guess of the pressure, which needs no division: the mean, plus the ram pressure. */
  star(gas, left, right) {
    const closing = Math.max(0, left.velocity - right.velocity);
    const ram = ((gas.gamma + 1) / 8) * Math.min(left.density, right.density) * closing ** 2;
    const guess = 0.5 * (left.pressure + right.pressure) + ram;
    const [zL, zR] = [left, right].map((side) =>
      shockImpedance(gas, side, Math.max(guess, side.pressure)),
    );
    return withoutTension(starBetweenJumps(left, right, zL, zR));
  },

  waves(gas, left, right) {
    if (hasVacuum(gas, left, right)) return vacuumWaves(gas, left, right);
    const { star, qL, qR } = jumps(gas, left, right);
    return [jumpTo(gas, left, -1, qL, star), jumpTo(gas, right, 1, qR, star)];
  },

  flux: orVacuum((gas, left, right) => {
    const { star, qL, qR } = jumps(gas, left, right);
    const [side, s, q] = star.velocity >= 0 ? [left, -1, qL] : [right, 1, qR];
    return fluxOn(gas, side, s, jumpTo(gas, side, s, q, star));
  }),
};
