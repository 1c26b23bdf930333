import type { Limiter } from './limiter.ts';

/** One wave at a face of a uniform mesh: its jumps there and at the faces around, by the wind. */
export interface FaceJumps {
  farUpwind: number;
  upwind: number;
  local: number;
  downwind: number;
  /** ν = |speed| dt / dx, here and at the upwind face. */
  courant: number;
  upwindCourant: number;
  /** The mean and the greatest |jump| of this wave over the mesh. */
  meanJump: number;
  largestJump: number;
}

/**
 * A limiter for one-step fluxes, F = F_upwind + ½ |speed| (1 − ν) φ · local, that needs more than
 * two jumps. `difference` is what is left of it when ν → 0 and nothing else is known.
 */
export interface FaceLimiter extends Limiter {
  /** Whether `atFace` reads `meanJump` and `largestJump`, which cost a pass over the mesh. */
  needsMeshJumps: boolean;
  /** φ · local. Finite for all finite arguments. */
  atFace(face: FaceJumps): number;
}

export const isFaceLimiter = (limiter: Limiter): limiter is FaceLimiter => 'atFace' in limiter;

/** Keeps ν or 1 − ν off zero in a denominator. The flux multiplies the quotient by it again. */
export const offZero = (fraction: number): number => Math.max(fraction, 1e-9);

/** The upwind jump, scaled so that r is the ratio of the two faces' antidiffusive fluxes. */
export function weightedUpwind({ upwind, courant, upwindCourant }: FaceJumps): number {
  const weight = (nu: number): number => offZero(nu) * offZero(1 - nu);
  return (upwind * weight(upwindCourant)) / weight(courant);
}
