/** Harten and Osher, "Uniformly high-order accurate nonoscillatory schemes. I" (1987). */
import { minmodOf } from '../limiters/minmod.ts';
import type { Reconstruction } from './reconstruction.ts';

/** The gentler slope of two parabolas through the cell, each the less curved one on its side. */
export function unoSlope([farBehind, behind, ahead, farAhead]: readonly number[]): number {
  const curvature = ahead - behind;
  return minmodOf(
    ahead - minmodOf(curvature, farAhead - ahead) / 2,
    behind + minmodOf(behind - farBehind, curvature) / 2,
  );
}

export const uno2: Reconstruction = {
  summary: 'second order, at extrema too (Harten and Osher 1987)',
  edges(jumps) {
    const slope = unoSlope(jumps);
    return { left: -slope / 2, right: slope / 2 };
  },
};
