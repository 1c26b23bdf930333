/** Limiters and reconstructions, applied to one wave on a uniform line of cells. */
import type { FaceLimiter } from '../../physics/limiters/face-limiter.ts';
import type { Limiter } from '../../physics/limiters/limiter.ts';
import { none } from '../../physics/limiters/none.ts';
import type { Edges, Reconstruction } from '../../physics/reconstructions/reconstruction.ts';
import { subtract, type Vector } from '../../physics/vector.ts';
import type { Along, JumpSizes, Line, Method } from './scheme.ts';

export const jumpAt = (line: Line, face: number): Vector =>
  subtract(line.cell(face), line.cell(face - 1));

/** The faces, counted from a cell's lower one, whose jumps decide its profile. */
export const profileFaces = [-1, 0, 1, 2];

export const needsWholeLines = (limiter: Method['limiter']): boolean =>
  (limiter as FaceLimiter).needsMeshJumps === true;

/** `Line.jumpSizes`, for the limiters that read them. */
export function jumpSizesFor(
  limiter: Method['limiter'],
  line: Line,
  count: number,
  jumps: Along,
): JumpSizes[] {
  if (needsWholeLines(limiter)) return line.jumpSizes(count, jumps);
  return Array.from({ length: count }, () => ({ meanJump: 0, largestJump: 0 }));
}

/**
 * For a gas, whose first two waves are sound. No jump in those counts as large, since a limiter
 * that steepened them would turn fans into expansion shocks.
 */
export const sparingSound = (sizes: JumpSizes[]): JumpSizes[] =>
  sizes.map((size, k) => (k < 2 ? { meanJump: Infinity, largestJump: 0 } : size));

/** With no limiter a weighted average flux is Lax and Wendroff's, φ = 1. */
export const wafLimiter = (limiter: Method['limiter']): Limiter =>
  limiter === none ? { ...none, difference: (_, local) => local } : (limiter as Limiter);

/** φ · local, from the jumps at four faces in the direction of the wind. */
export function limitedJump(
  limiter: Limiter,
  [farUpwind, upwind, local, downwind]: Vector,
  [upwindCourant, courant]: Vector,
  sizes: JumpSizes,
): number {
  const { atFace } = limiter as Partial<FaceLimiter>;
  if (!atFace) return limiter.difference(upwind, local);
  return atFace({ farUpwind, upwind, local, downwind, courant, upwindCourant, ...sizes });
}

/**
 * A wave's values at a cell's two faces, less the cell's average. Each is the mean over a step in
 * which the profile moves by `shift` cells, so one step has the order of the profile.
 */
export function tracedEdges(
  limiter: Method['limiter'],
  jumps: Vector,
  shift: number,
  sizes: JumpSizes,
): Edges {
  const { edges } = limiter as Partial<Reconstruction>;
  if (edges) {
    const { left, right } = edges(jumps);
    const drift = 0.5 * shift * (right - left);
    const bend = shift * (left + right);
    return {
      left: left - drift + bend * (shift + 1.5),
      right: right - drift + bend * (shift - 1.5),
    };
  }
  const byWind = jumps.map((jump, k) => (shift >= 0 ? jump : jumps[3 - k]));
  const courant = Math.abs(shift);
  const slope = limitedJump(limiter as Limiter, byWind, [courant, courant], sizes);
  return { left: -0.5 * (1 + shift) * slope, right: 0.5 * (1 - shift) * slope };
}
