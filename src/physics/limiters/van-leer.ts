import type { Limiter } from './limiter.ts';

/** φ = 2r / (1 + r) */
export const vanLeer: Limiter = {
  summary: "van Leer's harmonic mean",
  difference(upwind, local) {
    const product = upwind * local;
    return product > 0 ? (2 * product) / (upwind + local) : 0;
  },
};
