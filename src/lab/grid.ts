import { indices, smallest } from './numerics.ts';

/** `open` copies the end cell, `held` keeps its first state, `wall` mirrors the cells. */
export type End = 'periodic' | 'open' | 'held' | 'wall';

export interface Grid {
  count: number;
  /** One more than there are cells. */
  faces: readonly number[];
  centres: readonly number[];
  /** The width of the narrowest cell. */
  dx: number;
  /** Each cell's width in units of `dx`. */
  widths: Float64Array;
  ends: readonly [End, End];
}

/** Cells whose widths are in the proportions `shares`. */
export function makeGrid(
  [from, to]: readonly [number, number],
  shares: readonly number[],
  ends: readonly [End, End],
): Grid {
  const narrowest = smallest(shares);
  const widths = Float64Array.from(shares, (share) => share / narrowest);
  const offsets = [0];
  for (const width of widths) offsets.push(offsets.at(-1)! + width);
  const dx = (to - from) / offsets.at(-1)!;
  const faces = offsets.map((offset) => from + offset * dx);
  const centres = indices(shares.length).map((j) => from + (offsets[j] + widths[j] / 2) * dx);
  return { count: shares.length, faces, centres, dx, widths, ends };
}

/** `x` brought into [from, to) by whole periods. */
export function wrap(x: number, from: number, to: number): number {
  return x - (to - from) * Math.floor((x - from) / (to - from));
}
