/** For the codes whose box always starts at 0. */
import type { Particles, State } from '../../core/state.ts';

export const startsAtZero = ({ box, dimension }: State): boolean =>
  box.origin.slice(0, dimension).every((x) => x === 0);

export function positionsFromCorner(gas: Particles): Float64Array {
  if (startsAtZero(gas)) return gas.position;
  return gas.position.map((x, k) => (k % 3 < gas.dimension ? x - gas.box.origin[k % 3] : x));
}
