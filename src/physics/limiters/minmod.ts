import type { Limiter } from './limiter.ts';

/** Whichever is nearer to zero if the signs agree, else 0. */
export const minmodOf = (a: number, b: number): number =>
  Math.max(Math.min(a, b), Math.min(Math.max(a, b), 0));

/** φ = min(1, r) */
export const minmod: Limiter = {
  summary: 'The smaller difference: the safest and most diffusive',
  difference: minmodOf,
};
