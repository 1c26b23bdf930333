/** A scalar law with the same flux along x and y, on a periodic square, by alternating sweeps. */
import { indices } from './numerics.ts';
import { prepare, type RunOptions } from './run.ts';

const transposed = (rows: number[][]): number[][] => rows.map((_, i) => rows.map((row) => row[i]));

/** The rows of the square after `steps` steps. */
export function splitSweeps(options: RunOptions, rows: number[][], steps: number): number[][] {
  const { cells, clock, advance } = prepare({
    ...options,
    values: rows.flat().slice(0, rows.length),
    steps,
  });
  const step = clock.next(cells, 0, 0)!;
  const sweep = (lines: number[][]): number[][] =>
    transposed(
      lines.map((line) =>
        Array.from(advance(cells.with(Float64Array.from(line)), step).after.values),
      ),
    );
  return indices(steps).reduce((state) => sweep(sweep(state)), rows);
}
