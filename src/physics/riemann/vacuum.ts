/** Riemann problems with no star region. Every solver answers them exactly. */
import type { Gas } from '../gas.ts';
import { soundSpeed } from './euler.ts';
import type { Direction, Flux, RiemannSolver, Side, Star, StarFinder, Waves } from './solver.ts';
import { fluxOn, waveTo } from './wave.ts';

/** The speed that gas gains by expanding into nothing; infinite if it is isothermal. */
const escapeSpeed = (gas: Gas, side: Side): number =>
  side.pressure > 0 ? (2 / (gas.gamma - 1)) * soundSpeed(gas, side) : 0;

export const hasVacuum = (gas: Gas, left: Side, right: Side): boolean =>
  Math.min(left.density, right.density) === 0 ||
  right.velocity - left.velocity >= escapeSpeed(gas, left) + escapeSpeed(gas, right);

/** The edge of the vacuum towards `side`. An empty side borrows it from the `other`. */
function front(gas: Gas, side: Side, s: Direction, other: Side): Star {
  const velocity =
    side.density > 0
      ? side.velocity - s * escapeSpeed(gas, side)
      : other.velocity + s * escapeSpeed(gas, other);
  return { pressure: 0, velocity };
}

const vacuumStar = (gas: Gas, left: Side, right: Side): Star => ({
  pressure: 0,
  velocity: 0.5 * (front(gas, left, -1, right).velocity + front(gas, right, 1, left).velocity),
});

export const vacuumWaves = (gas: Gas, left: Side, right: Side): Waves => [
  waveTo(gas, left, -1, front(gas, left, -1, right)),
  waveTo(gas, right, 1, front(gas, right, 1, left)),
];

/** Extends a star state for two gases in contact to every pair of sides. */
export function orVacuumStar(findStar: StarFinder): StarFinder {
  return (gas, left, right) =>
    hasVacuum(gas, left, right) ? vacuumStar(gas, left, right) : findStar(gas, left, right);
}

export function vacuumFlux(gas: Gas, left: Side, right: Side): Flux {
  const [side, s, other] =
    vacuumStar(gas, left, right).velocity >= 0 ? [left, -1, right] : [right, 1, left];
  return fluxOn(gas, side, s, waveTo(gas, side, s, front(gas, side, s, other)));
}

/** Extends a flux for two gases in contact to every pair of sides. */
export function orVacuum(flux: RiemannSolver['flux']): RiemannSolver['flux'] {
  return (gas, left, right, gridSpeed) =>
    hasVacuum(gas, left, right) ? vacuumFlux(gas, left, right) : flux(gas, left, right, gridSpeed);
}
