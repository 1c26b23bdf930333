/**
 * Vector arithmetic for states of up to four components. `physics/vector.ts` is written to be compiled; run as
 * plain JavaScript in the lab's inner loops, it takes several times as long as these.
 */
import type { Vector } from '../physics/vector.ts';

/** p · a + q · b */
function blend(p: number, a: Vector, q: number, b: Vector): Vector {
  // A literal of fixed length is by far the cheapest array to make.
  const first = p * a[0] + q * b[0];
  if (a.length === 1) return [first];
  const second = p * a[1] + q * b[1];
  if (a.length === 2) return [first, second];
  const third = p * a[2] + q * b[2];
  return a.length === 3 ? [first, second, third] : [first, second, third, p * a[3] + q * b[3]];
}

export const add = (a: Vector, b: Vector): Vector => blend(1, a, 1, b);
export const subtract = (a: Vector, b: Vector): Vector => blend(1, a, -1, b);
export const scale = (factor: number, a: Vector): Vector => blend(factor, a, 0, a);
export const midpoint = (a: Vector, b: Vector): Vector => blend(1 / 2, a, 1 / 2, b);

/** a + factor · b */
export const addScaled = (a: Vector, factor: number, b: Vector): Vector => blend(1, a, factor, b);

export function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}
