/** The dimension and the box of particles whose file does not state them. */
import type { Box, Dimension, Triple } from '../core/state.ts';
import { describeBox, triple, type Extent } from '../simulation/extent.ts';
import { axisNames } from '../simulation/messages.ts';
import { setsBoundary } from '../simulation/parameters/resolve.ts';
import type { ReadOptions } from './format.ts';
import { noteAssumed } from './inventory.ts';

/** Axes are dropped from the last, so flat data must lie in the x-y plane or along x. */
export function inferDimension(
  extent: Extent,
  columns: number,
  path: string,
  options: ReadOptions,
): Dimension {
  const { parameters } = options;
  const spanned = Math.max(1, [0, 1, 2].findLastIndex((axis) => !extent.isFlat(axis)) + 1);
  if (parameters.ndim) return Math.max(spanned, parameters.ndim) as Dimension;

  const flatAxes = axisNames.filter((_, axis) => axis < columns && extent.isFlat(axis));
  if (flatAxes.length > 0) {
    noteAssumed(
      options,
      `${spanned}D, as the particles lie flat`,
      `${path} states no dimension, and its particles all have the same ` +
        `${flatAxes.join(' and ')}: it is taken as ${spanned}D. Set ndim if that is wrong.`,
    );
  }
  return spanned as Dimension;
}

/** `isolated` gas needs a box only to place sources and to frame pictures. */
export function inferBox(
  extent: Extent,
  dimension: Dimension,
  path: string,
  options: ReadOptions,
  isolated = false,
): Box {
  const { parameters } = options;
  // The simulation puts the sides that the user gave in place of these.
  if (parameters.box_size) return unitBox;

  const axes = [0, 1, 2].slice(0, dimension);
  const fillsUnitBox = axes.every(
    (axis) => extent.low[axis] >= 0 && extent.high[axis] <= 1 && extent.span(axis) >= 0.5,
  );
  const box = fillsUnitBox ? unitBox : boxAround(extent, axes);
  const described = describeBox(box, dimension);
  const periodic =
    isolated || setsBoundary(parameters)
      ? ''
      : ' It is periodic; for gas in vacuum, set boundary = open.';
  noteAssumed(
    options,
    `the box ${described}`,
    `${path} states no box, so it is taken as ${described}. Set box_size and box_origin if that is wrong.${periodic}`,
  );
  return box;
}

const unitBox: Box = { origin: [0, 0, 0], size: [1, 1, 1] };

/** Half a mean spacing s beyond the outermost particles, which closes a periodic lattice exactly. */
function boxAround(extent: Extent, axes: number[]): Box {
  const spans = axes.map((axis) => extent.span(axis)).filter((span) => span > 0);
  const longest = Math.max(...spans, 0) || 1;

  // N s^d = Π (span + s), by fixed-point iteration.
  let s = 0;
  for (let iteration = 0; iteration < 60 && spans.length > 0; iteration++) {
    s = spans.reduce((product, span) => product * ((span + s) / longest), 1 / extent.count);
    s = longest * s ** (1 / spans.length);
  }
  const size: Triple = triple((axis) => (extent.span(axis) || longest) + s);
  const origin = triple((axis) => {
    const corner = (extent.low[axis] + extent.high[axis] - size[axis]) / 2;
    return Math.abs(corner) > 1e-12 * size[axis] ? corner : 0;
  });
  return { origin, size };
}
