import type { Limiter } from './limiter.ts';
import { minmodOf } from './minmod.ts';

/** φ = min(2r, (1 + r)/2, 2) */
export const monotonisedCentral: Limiter = {
  summary: 'Monotonised central: the central difference wherever it is safe',
  difference: (upwind, local) => minmodOf(2 * minmodOf(upwind, local), 0.5 * (upwind + local)),
};
