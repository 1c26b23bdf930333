/** Osher and Solomon (1982), as used by Roberts (1990): the path follows simple waves. */
import type { Gas } from '../gas.ts';
import { twoRarefactionStar } from './estimates.ts';
import { soundSpeed } from './euler.ts';
import { hllFlux } from './hll.ts';
import { contactLeg, fluxAlong } from './path.ts';
import type { Direction, Flux, RiemannSolver, Side } from './solver.ts';
import { trrs } from './trrs.ts';
import { orVacuum } from './vacuum.ts';
import { insideFan } from './wave.ts';

/** The path leaves the left state along the wave of speed u + g·a. */
function osherFlux(gas: Gas, left: Side, right: Side, g: Direction): Flux {
  // Taking the waves in reverse order is the same as reversing every velocity.
  const [facingL, facingR] = [left, right].map((side) => ({
    ...side,
    velocity: -g * side.velocity,
  }));
  const { pressure, velocity } = twoRarefactionStar(gas, facingL, facingR);
  const hasPath = Math.min(pressure, left.pressure, right.pressure) > 0;
  if (!hasPath) return hllFlux(gas, left, right);

  const [first, second] = [left, right].map((side) => ({
    density: side.density * (pressure / side.pressure) ** (1 / gas.gamma),
    velocity: -g * velocity,
    pressure,
  }));
  const speed = (side: Side, s: Direction): number => side.velocity + s * soundSpeed(gas, side);
  return fluxAlong(gas, left, right, [
    {
      from: left,
      to: first,
      fromSpeed: speed(left, g),
      toSpeed: speed(first, g),
      sonic: () => insideFan(gas, left, g, 0),
    },
    contactLeg(first, second, first.velocity),
    {
      from: second,
      to: right,
      fromSpeed: speed(second, -g),
      toSpeed: speed(right, -g),
      sonic: () => insideFan(gas, right, -g, 0),
    },
  ]);
}

/** Only in the physical order is the middle of the path the gas at the contact. */
const star = trrs.star;

export const osher: RiemannSolver = {
  summary: "Osher's flux in its original order: quiet behind slow shocks",
  isothermal: true,
  star,
  flux: orVacuum((gas, left, right) => osherFlux(gas, left, right, 1)),
};

export const osherPhysical: RiemannSolver = {
  summary: "Osher's flux with the waves in physical order: fails at very strong shocks",
  isothermal: true,
  star,
  flux: orVacuum((gas, left, right) => osherFlux(gas, left, right, -1)),
};
