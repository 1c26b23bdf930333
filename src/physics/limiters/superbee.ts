import type { Limiter } from './limiter.ts';
import { minmodOf } from './minmod.ts';

/** φ = max(min(1, 2r), min(2, r)) */
export const superbee: Limiter = {
  summary: "Roe's superbee: sharp contacts, but squares off smooth waves",
  difference(upwind, local) {
    const first = minmodOf(local, 2 * upwind);
    const second = minmodOf(2 * local, upwind);
    return Math.abs(first) > Math.abs(second) ? first : second;
  },
};
