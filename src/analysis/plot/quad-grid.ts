/** Resamples a curvilinear grid onto pixels, so that a figure's size does not grow with its cells. */
import type { QuadGrid, Range, Raster } from './figure.ts';

/** Each pixel takes the value of the cell that holds its centre, or NaN. */
export function rasteriseQuads(
  grid: QuadGrid,
  xRange: Range,
  yRange: Range,
  columns: number,
  rows: number,
): Raster {
  // In these coordinates the centres of pixels are the whole numbers.
  const inPixels = (nodes: ArrayLike<number>, [low, high]: Range, count: number): Float64Array =>
    Float64Array.from(nodes, (value) => ((value - low) / (high - low)) * count - 0.5);
  const x = inPixels(grid.nodeX, xRange, columns);
  const y = inPixels(grid.nodeY, yRange, rows);
  const values = new Float64Array(columns * rows).fill(NaN);

  function fill(corners: number[], value: number): void {
    const heights = corners.map((node) => y[node]);
    const lastRow = Math.min(rows - 1, Math.max(...heights));
    for (let row = Math.max(0, Math.ceil(Math.min(...heights))); row <= lastRow; row++) {
      const crossings: number[] = [];
      corners.forEach((node, k) => {
        // Both cells of an edge walk it in the same direction, so that rounding leaves no gap.
        const next = corners[(k + 1) % 4];
        const [a, b] = [Math.min(node, next), Math.max(node, next)];
        if (y[a] <= row === y[b] <= row) return;
        const crossing = x[a] + ((row - y[a]) / (y[b] - y[a])) * (x[b] - x[a]);
        crossings.push(Math.min(columns, Math.max(0, Math.ceil(crossing))));
      });
      crossings.sort((a, b) => a - b);
      for (let k = 0; k < crossings.length; k += 2) {
        values.fill(value, row * columns + crossings[k], row * columns + crossings[k + 1]);
      }
    }
  }

  const stride = grid.columns + 1;
  for (let j = 0; j < grid.rows; j++) {
    for (let i = 0; i < grid.columns; i++) {
      const node = j * stride + i;
      fill([node, node + 1, node + stride + 1, node + stride], grid.values[j * grid.columns + i]);
    }
  }
  return { columns, rows, values, xRange, yRange };
}
