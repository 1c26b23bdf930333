import type { Limiter } from './limiter.ts';

export const none: Limiter = {
  summary: 'The central difference: rings at jumps',
  difference: (upwind, local) => 0.5 * (upwind + local),
};
