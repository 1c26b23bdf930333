import type { Grid } from './grid.ts';

export interface Errors {
  /** Σ dx |error| */
  l1: number;
  /** √(Σ dx error²) */
  l2: number;
  linf: number;
  /** `l1` over the length of the domain. */
  mean: number;
}

export function errorsOf(values: readonly number[], exact: readonly number[], grid: Grid): Errors {
  let [l1, squares, linf] = [0, 0, 0];
  values.forEach((value, j) => {
    const [error, width] = [Math.abs(value - exact[j]), grid.dx * grid.widths[j]];
    l1 += width * error;
    squares += width * error ** 2;
    linf = Math.max(linf, error);
  });
  return { l1, l2: Math.sqrt(squares), linf, mean: l1 / (grid.faces[grid.count] - grid.faces[0]) };
}
