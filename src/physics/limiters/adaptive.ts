/**
 * Jeng and Payne, "An adaptive TVD limiter" (1995): third order on smooth data, and the steepest
 * TVD limiter at a jump.
 */
import { roundOffBeside } from '../round-off.ts';
import { type FaceJumps, type FaceLimiter, offZero } from './face-limiter.ts';
import { minmodOf } from './minmod.ts';
import { thirdOrder, thirdOrderLine } from './third-order.ts';

export interface AdaptiveSettings {
  /** K: jumps up to K times the mesh's mean count as smooth. */
  threshold: number;
  /** w₀ and Δw: the weight of the steep limiter where only one test finds a discontinuity. */
  weight: number;
  weightRange: number;
  /** k₁, k₂ ≥ 1 make the downwind and the upwind test stricter. */
  downwindStrictness: number;
  upwindStrictness: number;
}

export const adaptiveDefaults: AdaptiveSettings = {
  threshold: 1,
  weight: 0.1,
  weightRange: 0.05,
  downwindStrictness: 1,
  upwindStrictness: 1,
};

/**
 * φ_U · local, the upper edge of the TVD region ("ultrabee"). The paper derives the factor
 * (1 − ν_upwind)/(1 − ν) and then drops it; without it Burgers' equation is not TVD.
 */
export function steepest({ upwind, local, courant, upwindCourant }: FaceJumps): number {
  const fromUpwind = (upwind * offZero(1 - upwindCourant)) / offZero(courant);
  return (2 * minmodOf(local, fromUpwind)) / offZero(1 - courant);
}

/** Whether the cell upwind of the face is at least as steep as both its neighbours, as on a ramp. */
export function isCritical({ farUpwind, upwind, local, downwind }: FaceJumps): boolean {
  const slope = (a: number, b: number): number => Math.abs(minmodOf(a, b));
  const beside = Math.max(slope(farUpwind, upwind), slope(local, downwind));
  return slope(upwind, local) >= beside - roundOffBeside(beside);
}

/** The paper's w: 0 on smooth data, 1 at a discontinuity. */
export function steepness(face: FaceJumps, settings: AdaptiveSettings): number {
  const nu = face.courant;
  const [farUpwind, upwind] = [Math.abs(face.farUpwind), Math.abs(face.upwind)];
  const [local, downwind] = [Math.abs(face.local), Math.abs(face.downwind)];
  const smoothJump = settings.threshold * face.meanJump;
  const excess = Math.max(upwind, local, downwind) - smoothJump;
  if (!isCritical(face) || excess <= 0) return 0;

  // Each test holds where φ₃ leaves the TVD region, ν/(3 + ν) ≤ r ≤ (4 − ν)/(1 − ν).
  const endsAhead = (1 - nu) * local > settings.downwindStrictness * (4 - nu) * downwind;
  const endsBehind = settings.upwindStrictness * (3 + nu) * farUpwind < nu * upwind;
  if (endsAhead && endsBehind) return 1;
  if (!endsAhead && !endsBehind) return 0;
  const largestExcess = Math.max(excess, face.largestJump - smoothJump);
  return settings.weight + (settings.weightRange * excess) / largestExcess;
}

/** φ · local with φ = min((1 − w) φ₃ + w φ_U, φ_U), and 0 at an extremum. */
export function steepened(face: FaceJumps, w: number): number {
  const smooth = thirdOrderLine(face.upwind, face.local, face.courant);
  const steep = steepest(face);
  return minmodOf((1 - w) * smooth + w * steep, steep);
}

export const adaptive: FaceLimiter = {
  summary: 'Third order where smooth, steepest at a jump (Jeng and Payne 1995)',
  needsMeshJumps: true,
  difference: thirdOrder.difference,
  atFace: (face) => steepened(face, steepness(face, adaptiveDefaults)),
};
