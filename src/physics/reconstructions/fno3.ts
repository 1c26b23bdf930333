/** Pan and Lee, "A fixed-stencil non-oscillatory scheme for hyperbolic systems" (1992). */
import { clamp } from '../vector.ts';
import { kappaEdges, type Reconstruction } from './reconstruction.ts';
import { unoSlope } from './uno2.ts';

/** `kappa` is the paper's φ. Keep it in [0, 1): a negative one can make new extrema. */
export function fno3With(kappa: number): Reconstruction {
  return {
    summary: 'third order, keeping smooth extrema (Pan and Lee 1992)',
    edges(jumps) {
      const [, behind, ahead] = jumps;
      const slope = Math.abs(unoSlope(jumps));
      const isMonotone = Math.sign(behind) * Math.sign(ahead) > 0;
      // B(x) |x| with B = (2 max(2, S/x) − 1 − κ)/(1 − κ), multiplied out.
      const monotoneBound = (other: number): number =>
        (2 * Math.max(2 * other, slope) - (1 + kappa) * other) / (1 - kappa);
      const extremumBound = (2 * slope) / (1 - kappa);
      const limited = (jump: number, other: number): number => {
        const bound = isMonotone ? monotoneBound(Math.abs(other)) : extremumBound;
        return clamp(jump, -bound, bound);
      };
      return kappaEdges(limited(behind, ahead), limited(ahead, behind), kappa);
    },
  };
}

export const fno3: Reconstruction = fno3With(1 / 3);
