/** The kinds of data that a colour map can show, and how each becomes cells. */
import type { Dots, Grid, Histogram, Raster } from './figure.ts';
import type { Frame } from './frame.ts';
import { rasteriseQuads } from './quad-grid.ts';
import { extent } from './scale.ts';

/** Those that the axes have to cover. */
export function coordinatesOf(grid: Grid): Record<'x' | 'y', ArrayLike<number>> {
  if ('bins' in grid) return grid;
  return 'nodeX' in grid ? { x: grid.nodeX, y: grid.nodeY } : { x: grid.xRange, y: grid.yRange };
}

/** Those that the colours have to cover. A bin may hold anything from one point to all. */
export function valuesOf(grid: Grid): ArrayLike<number> {
  if (!('bins' in grid)) return grid.values;
  const [least] = extent([grid.weights], true) ?? [];
  return least ? [least, grid.weights.reduce((sum, weight) => sum + weight, 0)] : [];
}

/** The bins are of equal size in the frame, and so logarithmic along a logarithmic axis. */
export function binnedIn(frame: Frame, { x, y, weights, bins }: Histogram): Raster {
  const binAt = (share: number): number =>
    share >= 0 && share <= 1 ? Math.min(bins - 1, Math.floor(share * bins)) : NaN;
  const values = new Float64Array(bins * bins).fill(NaN);
  weights.forEach((weight, j) => {
    const column = binAt(frame.toX(x[j]) / frame.width);
    const bin = bins * binAt(1 - frame.toY(y[j]) / frame.height) + column;
    if (!Number.isNaN(bin)) values[bin] = (values[bin] || 0) + weight;
  });
  return { columns: bins, rows: bins, values, xRange: frame.xRange, yRange: frame.yRange };
}

/** Where dots overlap, the greatest value shows. */
function rasteriseDots(dots: Dots, frame: Frame, columns: number, rows: number): Raster {
  const spacing = Math.sqrt((columns * rows) / dots.values.length);
  const radius = Math.max(1, Math.min(0.33 * spacing, 8));
  const values = new Float64Array(columns * rows).fill(NaN);
  for (let j = 0; j < dots.values.length; j++) {
    const x = (frame.toX(dots.dotX[j]) / frame.width) * columns - 0.5;
    const y = (1 - frame.toY(dots.dotY[j]) / frame.height) * rows - 0.5;
    const lastRow = Math.min(rows - 1, y + radius);
    for (let row = Math.max(0, Math.ceil(y - radius)); row <= lastRow; row++) {
      const halfChord = Math.sqrt(radius ** 2 - (row - y) ** 2);
      const last = Math.min(columns - 1, x + halfChord);
      for (let column = Math.max(0, Math.ceil(x - halfChord)); column <= last; column++) {
        const cell = row * columns + column;
        if (!(values[cell] > dots.values[j])) values[cell] = dots.values[j];
      }
    }
  }
  return { columns, rows, values, xRange: frame.xRange, yRange: frame.yRange };
}

/** A grid without cells of its own gets `columns` × `rows` of them. */
export function rasterOf(grid: Grid, frame: Frame, columns: number, rows: number): Raster {
  if ('bins' in grid) return binnedIn(frame, grid);
  if ('dotX' in grid) return rasteriseDots(grid, frame, columns, rows);
  return 'nodeX' in grid ? rasteriseQuads(grid, frame.xRange, frame.yRange, columns, rows) : grid;
}
