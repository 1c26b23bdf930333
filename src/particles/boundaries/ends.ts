/** Ends are numbered 2 · axis, and one more at the high end. */
import type { BoundaryKind } from '../../core/settings.ts';
import type { Config } from '../base/model.ts';

export const endsOfKind = ({ boundaries }: Config, kind: BoundaryKind): number[] =>
  boundaries.flat().flatMap((each, end) => (each === kind ? [end] : []));

export const axisOf = (end: number): number => end >> 1;

/** The sign of the outward normal. */
export const outwardAt = (end: number): number => (end & 1 ? 1 : -1);

/** How far inside an end a coordinate lies; negative outside. */
export function depthAt(
  end: number,
  x: number,
  box: { low: readonly number[]; high: readonly number[] },
): number {
  return end & 1 ? box.high[axisOf(end)] - x : x - box.low[axisOf(end)];
}
