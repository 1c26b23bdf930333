import { steepest } from '../../physics/limiters/adaptive.ts';
import { weightedUpwind } from '../../physics/limiters/face-limiter.ts';
import { thirdOrderLine } from '../../physics/limiters/third-order.ts';
import type { Context } from '../parts.ts';
import { namedLimiters } from '../profiles/linear.ts';
import { type WaveLimiter, waveLimiterOf } from './waves.ts';

/** Choices of φ that limit nothing. */
export const unlimited = {
  upwind: () => 0,
  'lax-wendroff': (face) => face.local,
  'beam-warming': weightedUpwind,
  'third-order-line': (face) => thirdOrderLine(weightedUpwind(face), face.local, face.courant),
} satisfies Record<string, WaveLimiter>;

export function chooseWaveLimiter({ keys }: Context): WaveLimiter {
  const ratios = { fluxes: true, jumps: false };
  const weighsJumps = keys.choice('ratio', ratios, 'r compares antidiffusive fluxes, or jumps');
  const table: Record<string, WaveLimiter> = { ...unlimited, ultrabee: steepest };
  for (const [name, limiter] of namedLimiters) table[name] = waveLimiterOf(limiter, weighsJumps);
  return keys.choice('limiter', table, 'φ(r)', 'minmod');
}
