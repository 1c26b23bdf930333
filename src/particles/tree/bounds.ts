/** Boxes round particles and round other boxes, on axes that wrap. */
import { greatest, least } from '../../engine/lanes.ts';
import { add, subtract, sum, vector } from '../../physics/vector.ts';
import type { Vector } from '../../physics/vector.ts';
import type { Space } from '../base/space.ts';
import type { Bounds } from '../base/tables.ts';

/** A box being grown, as offsets from a box position. Each lane grows its own. */
export interface Span {
  low: Vector;
  high: Vector;
}

/** Half the side of a box that holds nothing. */
export const nowhere = -1e18;

export const emptySpan = (dimension: number): Span => ({
  low: vector(dimension, () => -nowhere),
  high: vector(dimension, () => nowhere),
});

export const joined = (a: Span, b: Span): Span => ({
  low: b.low.map((x, k) => Math.min(a.low[k], x)),
  high: b.high.map((x, k) => Math.max(a.high[k], x)),
});

export const including = (span: Span, offset: Vector, half: Vector): Span =>
  joined(span, { low: subtract(offset, half), high: add(offset, half) });

export const rangeOf = ({ low, high }: Span): Span => ({
  low: low.map(least),
  high: high.map(greatest),
});

/** The box round the spans of all lanes. */
export function boundsOf(space: Space, origin: Vector, span: Span): Bounds {
  const { low, high } = rangeOf(span);
  const middle = low.map((x, k) => 0.5 * (x + high[k]));
  return {
    // All lanes agree; `least` makes integers of them that can be stored.
    middle: space.shifted(origin, middle).map(least),
    half: low.map(
      (x, k) =>
        0.5 * (high[k] - x) + 1e-6 * Math.max(Math.abs(x), high[k]) + space.roundingError(k),
    ),
  };
}

/** The squared distance from a box with these half sides to a point at `offset` from its middle. */
export const gapSquared = (offset: Vector, half: Vector): number =>
  sum(offset.map((x, k) => Math.max(0, Math.abs(x) - half[k]) ** 2));
