/** The rectangle that holds a panel's data: its ranges, and its size in pixels. */
import type { Panel, Range } from './figure.ts';
import { coordinatesOf } from './grids.ts';
import { fractionAlong, rangeOf } from './scale.ts';
import type { Size } from './svg.ts';

export interface Frame extends Size {
  xRange: Range;
  yRange: Range;
  /** Pixels from the left edge. */
  toX(x: number): number;
  /** Pixels from the top edge. */
  toY(y: number): number;
}

/** The coordinates that an axis has to cover. */
export function dataAlong(panel: Panel, axis: 'x' | 'y'): ArrayLike<number>[] {
  const grid = panel.map?.grid;
  if (!grid) {
    const marks = [...(panel.series ?? []), ...(panel.regions ?? [])];
    const shown = panel.x?.range;
    if (axis === 'x' || !shown) return marks.map((mark) => mark[axis]);
    const isShown = (x: number): boolean => x >= Math.min(...shown) && x <= Math.max(...shown);
    return marks.map(({ x, y }) => new Float64Array(y).filter((_, i) => isShown(x[i])));
  }
  return [coordinatesOf(grid)[axis]];
}

function axisRange(panel: Panel, axis: 'x' | 'y'): Range {
  const hasMarkers = panel.series?.some(({ style }) => style?.endsWith('markers'));
  const hasMargin = panel.map ? 'bins' in panel.map.grid : axis === 'y' || hasMarkers;
  return rangeOf(panel[axis] ?? {}, dataAlong(panel, axis), hasMargin ? 0.06 : 0);
}

export function hasEqualAspect(panel: Panel): boolean {
  return panel.equalAspect ?? panel.map !== undefined;
}

/** The largest frame for `panel` that fits in `room`. */
export function frameOf(panel: Panel, room: Size): Frame {
  const [xRange, yRange] = [axisRange(panel, 'x'), axisRange(panel, 'y')];
  let { width, height } = room;
  if (hasEqualAspect(panel)) {
    const aspect = Math.abs((xRange[1] - xRange[0]) / (yRange[1] - yRange[0]));
    width = Math.min(width, height * aspect);
    height = width / aspect;
  }
  const across = fractionAlong(xRange, panel.x?.log);
  const up = fractionAlong(yRange, panel.y?.log);
  return {
    width,
    height,
    xRange,
    yRange,
    toX: (x) => across(x) * width,
    toY: (y) => (1 - up(y)) * height,
  };
}
