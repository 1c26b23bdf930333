/**
 * Harten, "The artificial compression method for computation of shocks and contact
 * discontinuities. I" (1977): a conservative pass after each step that stops a jump from spreading,
 *
 *     u_j ← u_j − k (G_{j+½} − G_{j−½}),   0 ≤ k ≤ 1.
 *
 * It keeps monotone data monotone and leaves extrema alone, but squares off smooth waves and must
 * be kept out of rarefactions.
 */
import { minmodOf } from './limiters/minmod.ts';
import { roundOffBeside } from './round-off.ts';

/** G from the jumps at the face and its two neighbours. */
export const plainCompression = (behind: number, local: number, ahead: number): number =>
  minmodOf(local, minmodOf(behind, ahead));

/**
 * A jump flatter than both its neighbours is raised to them; it would block the pass otherwise.
 * Rounding may tilt a plateau the wrong way, which does not make it an extremum.
 */
function withoutPlateau(behind: number, local: number, ahead: number): number {
  const around = minmodOf(behind, ahead);
  const excess = local - minmodOf(local, around);
  return Math.abs(excess) <= roundOffBeside(around) ? around : local;
}

/** G with the paper's plateau repair, from the jumps at five faces centred on this one. */
export function compression(jumps: readonly number[]): number {
  const repaired = (k: number): number => withoutPlateau(jumps[k - 1], jumps[k], jumps[k + 1]);
  return plainCompression(repaired(1), repaired(2), repaired(3));
}
