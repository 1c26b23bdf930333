/** 4 × 4 matrices, row by row in one array, and tridiagonal systems of them. */

export type Block = number[];

export const diagonal = (d: number): Block => [d, 0, 0, 0, 0, d, 0, 0, 0, 0, d, 0, 0, 0, 0, d];

/** target += factor · term, for blocks or vectors. */
export function accumulate(target: number[], factor: number, term: readonly number[]): number[] {
  for (let k = 0; k < target.length; k++) target[k] += factor * term[k];
  return target;
}

/** A B, where B is a block or a vector of four. */
export function product(a: Block, b: readonly number[]): number[] {
  const result = b.slice();
  const width = b.length >> 2;
  for (let k = 0; k < width; k++) {
    const x = b[k];
    const y = b[width + k];
    const z = b[2 * width + k];
    const w = b[3 * width + k];
    for (let row = 0, at = 0; row < 4; row++, at += 4) {
      result[row * width + k] = a[at] * x + a[at + 1] * y + a[at + 2] * z + a[at + 3] * w;
    }
  }
  return result;
}

/** By Gauss and Jordan's elimination, with pivoting. */
function inverse(block: Block): Block {
  const [a, b] = [block.slice(), diagonal(1)];
  const addRow = (to: number, factor: number, from: number): void => {
    for (let k = 0; k < 4; k++) {
      a[4 * to + k] += factor * a[4 * from + k];
      b[4 * to + k] += factor * b[4 * from + k];
    }
  };
  for (let k = 0; k < 4; k++) {
    let pivot = k;
    for (let row = k + 1; row < 4; row++) {
      if (Math.abs(a[4 * row + k]) > Math.abs(a[4 * pivot + k])) pivot = row;
    }
    // Adding the best row with the diagonal's sign does what swapping would.
    if (pivot !== k) addRow(k, a[5 * k] * a[4 * pivot + k] < 0 ? -1 : 1, pivot);
    for (let row = 0; row < 4; row++) if (row !== k) addRow(row, -a[4 * row + k] / a[5 * k], k);
  }
  for (let k = 0; k < 16; k++) b[k] /= a[5 * (k >> 2)];
  return b;
}

/** lower · x_{k−1} + centre · x_k + upper · x_{k+1} = right */
export interface BlockRow {
  lower?: Block;
  centre: Block;
  upper?: Block;
  right: readonly number[];
}

/** Thomas's algorithm. */
export function solveTridiagonal(rows: readonly BlockRow[]): number[][] {
  const x: number[][] = [];
  const carried: Block[] = [];
  rows.forEach(({ lower, centre, upper, right }, k) => {
    const pivot = inverse(
      lower ? accumulate(centre.slice(), -1, product(lower, carried[k - 1])) : centre,
    );
    x.push(product(pivot, lower ? accumulate(right.slice(), -1, product(lower, x[k - 1])) : right));
    if (upper) carried.push(product(pivot, upper));
  });
  for (let k = rows.length - 2; k >= 0; k--) accumulate(x[k], -1, product(carried[k], x[k + 1]));
  return x;
}
