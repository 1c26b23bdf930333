/** Distances in a box that may be periodic. */
import type { Triple } from '../core/state.ts';
import { triple } from '../simulation/extent.ts';
import { boundariesOf } from '../simulation/solver-kind.ts';
import type { Snapshot } from './plot/gas/snapshot.ts';

/** 0 along an axis that is not periodic. */
export function periodsOf({ state, parameters }: Snapshot): Triple {
  const ends = boundariesOf(parameters);
  return triple((axis) => (ends[axis]?.[0] === 'periodic' ? state.box.size[axis] : 0));
}

export const nearestImage = (offset: number, period: number): number =>
  period > 0 ? offset - period * Math.round(offset / period) : offset;
