/** Elementary functions from lane-wise arithmetic. The compiler reads this file as it reads physics. */
import { tolerance } from '../../physics/precision.ts';
import { binaryExponent, powerOfTwo } from '../lanes.ts';

/** ln 2 in two parts; the first times any exponent is exact. */
const ln2High = 0.693359375;
const ln2Low = -2.1219444005469057e-4;

/** Σ coefficient(k) x^k for k below `terms`, by Horner's rule. */
function series(x: number, terms: number, coefficient: (k: number) => number): number {
  let sum = 0;
  for (let k = terms - 1; k >= 0; k--) sum = sum * x + coefficient(k);
  return sum;
}

const factorial = (n: number): number => (n === 0 ? 1 : n * factorial(n - 1));

/** e^x = 2^n (1 + fraction), with 2^n as two factors so that it may overflow and underflow. */
function reduce(x: number): { fraction: number; half: number; rest: number } {
  const limit = tolerance(120, 900, x);
  const bounded = Math.min(Math.max(x, -limit), limit);
  const n = Math.round(bounded * Math.LOG2E);
  const r = bounded - n * ln2High - n * ln2Low;
  const fraction = r * series(r, tolerance(7, 13, x), (k) => 1 / factorial(k + 1));
  const halfN = Math.floor(0.5 * n);
  return { fraction, half: powerOfTwo(halfN), rest: powerOfTwo(n - halfN) };
}

export function exp(x: number): number {
  const { fraction, half, rest } = reduce(x);
  return (1 + fraction) * half * rest;
}

export function expm1(x: number): number {
  const { fraction, half, rest } = reduce(x);
  return x > 1 ? exp(x) - 1 : fraction * half * rest + (half * rest - 1);
}

export function log(x: number): number {
  // x = 2^n m with m near 1, and ln m = 2 artanh z.
  const n = Math.min(binaryExponent(x * Math.SQRT2), tolerance(126, 1022, x));
  const m = x * powerOfTwo(-n);
  const z = (m - 1) / (m + 1);
  const lnM = z * series(z * z, tolerance(5, 11, x), (k) => 2 / (2 * k + 1));
  const finite = n * ln2High + (n * ln2Low + lnM);
  if (x > 0) return x < Infinity ? finite : x;
  return x === 0 ? -Infinity : NaN;
}

/** π in three parts; the first two times a whole number below 8,000 are exact even in float32. */
const piParts = [3.140625, 9.675025939941406e-4, 1.5099579909783765e-7];

/** sin(x + quarterTurns · π/2), from x less the nearest multiple of π to that angle. */
function shiftedSine(x: number, quarterTurns: number): number {
  const n = Math.round(x * (1 / Math.PI) + 0.5 * quarterTurns);
  const r = piParts.reduce((rest, part) => rest - (n - 0.5 * quarterTurns) * part, x);
  const sine = r * series(r * r, tolerance(7, 12, x), (k) => (-1) ** k / factorial(2 * k + 1));
  return n === 2 * Math.floor(0.5 * n) ? sine : -sine;
}

export const sin = (x: number): number => shiftedSine(x, 0);
export const cos = (x: number): number => shiftedSine(x, 1);
export const tan = (x: number): number => sin(x) / cos(x);
export const sinh = (x: number): number => 0.5 * (expm1(x) - expm1(-x));
export const cosh = (x: number): number => 0.5 * (exp(x) + exp(-x));

export function tanh(x: number): number {
  const fall = expm1(-2 * Math.abs(x));
  return (-sign(x) * fall) / (2 + fall);
}

export const log2 = (x: number): number => log(x) * Math.LOG2E;
export const log10 = (x: number): number => log(x) * Math.LOG10E;
export const hypot = (sides: number[]): number =>
  Math.sqrt(sides.reduce((sum, x) => sum + x * x, 0));
export const pow = (base: number, exponent: number): number => exp(exponent * log(base));
export const cbrt = (x: number): number => sign(x) * pow(Math.abs(x), 1 / 3);
export const round = (x: number): number => Math.floor(x + 0.5);
export const sign = (x: number): number => (x > 0 ? 1 : 0) - (x < 0 ? 1 : 0);
export const isFinite = (x: number): boolean => Math.abs(x) < Infinity;
