/** The velocity in the plane of a map, on a regular grid. */
import { axisNames } from '../../../simulation/messages.ts';
import type { Arrows, Raster } from '../figure.ts';
import { fractionAlong } from '../scale.ts';
import { fieldOf } from './fields.ts';
import { withUnit } from './labels.ts';
import { rasterOfGas } from './raster.ts';
import type { Snapshot } from './snapshot.ts';
import { countsAlong, lengthOf, type View } from './view.ts';

function valueAt({ columns, rows, values, xRange, yRange }: Raster, x: number, y: number): number {
  const column = Math.floor(columns * fractionAlong(xRange)(x));
  const row = Math.floor(rows * fractionAlong(yRange)(y));
  return column >= 0 && column < columns ? (values[row * columns + column] ?? NaN) : NaN;
}

/** `count` is the number along the longer side. */
export function velocityArrows(snapshot: Snapshot, view: View, count: number): Arrows {
  const spans = [view.across, view.up];
  const counts = countsAlong(view, count);
  const [columns, rows] = counts;
  const [dx, dy] = spans.map(({ shown }, k) => lengthOf(shown) / counts[k]);
  const cells = Array.from({ length: columns * rows }, (_, k) => k);
  const x = cells.map((k) => view.across.shown[0] + dx * ((k % columns) + 0.5));
  const y = cells.map((k) => view.up.shown[0] + dy * (Math.floor(k / columns) + 0.5));
  const [u, v] = spans.map(({ axis }) => {
    const { values } = fieldOf(snapshot, `v${axisNames[axis]}`);
    const raster = rasterOfGas(snapshot, values, view, counts);
    return cells.map((k) => valueAt(raster, x[k], y[k]));
  });
  const label = withUnit('velocity', { velocity: 1 }, snapshot.state.units);
  return { x, y, u, v, spacing: Math.max(dx, dy), label };
}
