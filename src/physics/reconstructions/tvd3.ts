/** Chakravarthy and Osher's limited κ scheme. */
import { minmodOf } from '../limiters/minmod.ts';
import { kappaEdges, type Reconstruction } from './reconstruction.ts';

export function tvd3With(kappa: number): Reconstruction {
  const bound = (3 - kappa) / (1 - kappa);
  return {
    summary: 'third order where monotone, flat at extrema (Chakravarthy and Osher)',
    edges: ([, behind, ahead]) =>
      kappaEdges(minmodOf(behind, bound * ahead), minmodOf(ahead, bound * behind), kappa),
  };
}

export const tvd3: Reconstruction = tvd3With(1 / 3);
