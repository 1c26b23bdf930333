/**
 * The third-order TVD limiter of Shi and Toro (1996): what the limiter of Abdalla, Arafa and Osman,
 * "High order TVD scheme for hyperbolic conservation laws" (2020), becomes once its coefficients
 * meet the conditions for third order.
 */
import { type FaceLimiter, weightedUpwind } from './face-limiter.ts';
import { minmodOf } from './minmod.ts';

/** φ₃ · local with φ₃ = 1 + (1 + ν)(r − 1)/3: third order in space and time, and unlimited. */
export const thirdOrderLine = (upwind: number, local: number, courant: number): number =>
  local + ((1 + courant) * (upwind - local)) / 3;

/** φ = max(0, min(2r/η, φ₃(r), 2/η)) */
function limited(upwind: number, local: number, courant: number, eta: number): number {
  return minmodOf((2 * minmodOf(upwind, local)) / eta, thirdOrderLine(upwind, local, courant));
}

export const thirdOrder: FaceLimiter = {
  summary: 'Third order where smooth; depends on the Courant number (Shi and Toro 1996)',
  needsMeshJumps: false,
  difference: (upwind, local) => limited(upwind, local, 0, 1),
  atFace(face) {
    const { local, courant, upwindCourant } = face;
    // With ν_upwind in η, a nonlinear law stays TVD up to Courant number 1.
    const eta = Math.max(courant, 1 - courant, upwindCourant);
    return limited(weightedUpwind(face), local, courant, eta);
  },
};
