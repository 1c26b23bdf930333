/** Which part of space a map shows, and how its edges continue. */
import type { BoundaryKind } from '../../../core/settings.ts';
import type { Range } from '../figure.ts';

/** One axis of the box. */
export interface Span {
  /** 0, 1 or 2 for x, y or z. */
  axis: number;
  box: Range;
  ends: readonly [BoundaryKind, BoundaryKind];
}

/** An axis that lies in the picture, and the part of it that is shown. */
export interface ShownSpan extends Span {
  shown: Range;
}

export interface View {
  across: ShownSpan;
  up: ShownSpan;
  /** In 3D, the line of sight, and where a slice cuts it. */
  depth?: Span & { at: number };
}

export function lengthOf([low, high]: Range): number {
  return high - low;
}

/**
 * The places along an axis of a particle and of its copies beyond the box, as far as they come
 * within `reach` of `range`. A periodic box repeats, any other end but an open one is a mirror.
 */
export function copiesNear(span: Span, place: number, reach: number, range: Range): number[] {
  const [from, to] = [range[0] - reach, range[1] + reach];
  const copies: number[] = [];
  if (span.ends[0] === 'periodic') {
    const period = lengthOf(span.box);
    const first = place + period * Math.ceil((from - place) / period);
    const count = Math.min((to - first) / period, (to - from) / period + 1);
    for (let k = 0; k < count; k++) copies.push(first + k * period);
    return copies;
  }
  if (place > from && place < to) copies.push(place);
  for (let end = 0; end < 2; end++) {
    const mirrored = 2 * span.box[end] - place;
    if (span.ends[end] !== 'open' && mirrored > from && mirrored < to) copies.push(mirrored);
  }
  return copies;
}
