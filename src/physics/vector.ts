/** Small vectors and matrices of any dimension. Compiled, they dissolve into their components. */

export type Vector = readonly number[];
/** A list of rows. */
export type Matrix = readonly Vector[];

export function vector<T>(dimension: number, component: (axis: number) => T): T[] {
  return [0, 1, 2].slice(0, dimension).map(component);
}

export const zeros = (dimension: number): Vector => vector(dimension, () => 0);
export const zeroMatrix = (dimension: number): Matrix => vector(dimension, () => zeros(dimension));

/** With three components, whatever the dimension. */
export const padded = (a: Vector, filler = 0): [number, number, number] => [
  a[0] ?? filler,
  a[1] ?? filler,
  a[2] ?? filler,
];

export const add = (a: Vector, b: Vector): Vector => a.map((value, k) => value + b[k]);
export const subtract = (a: Vector, b: Vector): Vector => a.map((value, k) => value - b[k]);
export const scale = (factor: number, a: Vector): Vector => a.map((value) => factor * value);

/** a + factor · b */
export const addScaled = (a: Vector, factor: number, b: Vector): Vector => add(a, scale(factor, b));

export const sum = (a: Vector): number => a.reduce((total, value) => total + value, 0);
export const dot = (a: Vector, b: Vector): number => sum(a.map((value, k) => value * b[k]));
export const normSquared = (a: Vector): number => dot(a, a);
export const norm = (a: Vector): number =>
  a.length === 1 ? Math.abs(a[0]) : Math.sqrt(normSquared(a));

/** The components that a cross product can have: none in 1D, z in 2D, all three in 3D. */
export function cross(a: Vector, b: Vector): Vector {
  const component = (p: number, q: number): number => a[p] * b[q] - a[q] * b[p];
  if (a.length === 3) return [component(1, 2), component(2, 0), component(0, 1)];
  return a.length === 2 ? [component(0, 1)] : [];
}

/** M a */
export const apply = (m: Matrix, a: Vector): Vector => m.map((row) => dot(row, a));

/** M + a ⊗ b */
export const addOuter = (m: Matrix, a: Vector, b: Vector): Matrix =>
  m.map((row, k) => addScaled(row, a[k], b));

export const trace = (m: Matrix): number => sum(m.map((row, k) => row[k]));
export const frobeniusNorm = (m: Matrix): number => Math.sqrt(sum(m.map(normSquared)));

/** Copies the upper triangle onto the lower, so that the lower need never be computed. */
export const symmetric = (m: Matrix): Matrix =>
  m.map((row, p) => row.map((value, q) => (q < p ? m[q][p] : value)));

function adjugate(m: Matrix): Matrix {
  if (m.length === 3) return [cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])];
  if (m.length === 1) return [[1]];
  return [
    [m[1][1], -m[1][0]],
    [-m[0][1], m[0][0]],
  ];
}

/** The inverse of a symmetric matrix; not finite if it is singular. */
export function invertSymmetric(m: Matrix): Matrix {
  const cofactors = adjugate(m);
  const inverseDeterminant = 1 / dot(m[0], cofactors[0]);
  return symmetric(cofactors.map((row) => scale(inverseDeterminant, row)));
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high);

/** The volume of a ball of radius 1. */
export const unitBallVolume = (dimension: number): number =>
  [2, Math.PI, (4 * Math.PI) / 3][dimension - 1];
