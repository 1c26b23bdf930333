/** Which part of space a map shows, and how its edges continue. */
import { InputError } from '../../../core/errors.ts';
import type { BoundaryKind } from '../../../core/settings.ts';
import { describeBox } from '../../../simulation/extent.ts';
import { axisNames, shortNumber } from '../../../simulation/messages.ts';
import { boundariesOf } from '../../../simulation/solver-kind.ts';
import type { Range } from '../figure.ts';
import { extent } from '../scale.ts';
import type { Snapshot } from './snapshot.ts';

export interface ViewOptions {
  /** In 3D: the line of sight, z by default, and where to cut it, by default in the middle. */
  slice?: { axis: number; at?: number };
  /** In 3D: the axis to integrate along. */
  project?: number;
  /** The part to show, for the horizontal and then the vertical axis. */
  window?: readonly Range[];
}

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
  /** Whether it sums along the line of sight, and does not cut it. */
  isProjected?: boolean;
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

/** The box, grown to hold gas that has left it through an open end. */
function occupiedRange({ state }: Snapshot, { axis, box, ends }: Span): Range {
  if (state.kind === 'mesh' || !ends.includes('open')) return box;
  const edges = (side: number): Float64Array =>
    state.supportRadius!.map((H, j) => state.position[3 * j + axis] + side * H);
  const [low, high] = extent([edges(-1), edges(1), box])!;
  return [ends[0] === 'open' ? low : box[0], ends[1] === 'open' ? high : box[1]];
}

export function viewOf(snapshot: Snapshot, { slice, project, window = [] }: ViewOptions): View {
  const { box, dimension } = snapshot.state;
  const spans = boundariesOf(snapshot.parameters).map((ends, axis): Span => {
    return { axis, ends, box: [box.origin[axis], box.origin[axis] + box.size[axis]] };
  });
  const depth = dimension === 3 ? spans[project ?? slice?.axis ?? 2] : undefined;
  const [across, up] = spans
    .filter((span) => span !== depth)
    .map((span, k): ShownSpan => ({ ...span, shown: window[k] ?? occupiedRange(snapshot, span) }));
  if (!depth) return { across, up };

  const at = slice?.at ?? (depth.box[0] + depth.box[1]) / 2;
  const [low, high] = occupiedRange(snapshot, depth);
  if (at < low || at > high) {
    throw new InputError(
      `${snapshot.name}: the slice ${axisNames[depth.axis]} = ${at} misses the box, which runs from ${shortNumber(low)} to ${shortNumber(high)}.`,
    );
  }
  return { across, up, depth: { ...depth, at }, isProjected: project !== undefined };
}

/** Columns and rows of nearly square cells, with `count` along the longer side. */
export function countsAlong({ across, up }: View, count: number): number[] {
  const sides = [across, up].map(({ shown }) => lengthOf(shown));
  return sides.map((side) => Math.max(1, Math.round((count * side) / Math.max(...sides))));
}

/** Copies included: some seconds' work. A few boxes are drawn however many particles they hold. */
const [mostDrawnParticles, alwaysDrawnCopies] = [2e7, 30];

/**
 * A periodic box is drawn once for each copy within `reach` of the window, so one in the wrong units
 * would never end.
 */
export function requireFewCopies(
  { name, state, samples }: Snapshot,
  { across, up }: View,
  reach: number,
): void {
  const copies = [across, up]
    .filter(({ ends }) => ends[0] === 'periodic')
    .reduce(
      (product, { shown, box }) =>
        product * Math.max(1, (lengthOf(shown) + 2 * reach) / lengthOf(box)),
      1,
    );
  if (copies <= Math.max(alwaysDrawnCopies, mostDrawnParticles / samples.length)) return;
  throw new InputError(
    `${name}: the window spans ${shortNumber(Math.round(copies))} copies of the periodic box ${describeBox(state.box, state.dimension)}, ` +
      "which is too many to draw. Give --window in the file's units.",
  );
}
