import { thirdOrder } from '../../physics/limiters/third-order.ts';
import { addScaled, midpoint, subtract } from '../algebra.ts';
import { faceFluxes } from '../face-fluxes.ts';
import { centredFlux } from '../fluxes/system.ts';
import { unlimited } from '../fluxes/wave-limiters.ts';
import { dissipatedFlux, limitedFlux, type WaveSite, wavesOf } from '../fluxes/waves.ts';
import { need } from '../laws/law.ts';
import { cached } from '../numerics.ts';
import { type FluxRule, isPrinted, type Scheme } from '../parts.ts';

const citation =
  'Abdalla, Arafa and Osman (2020), High order TVD scheme for hyperbolic conservation laws';

/** (A₀ d + A₁ d_up) P + A₂ d_dn M. Third order needs A₀ + A₁ + A₂ = (1 − ν)/2, which these miss. */
function printedCorrection(site: WaveSite, nu: number, isLimited: boolean): number {
  const [up, d, down] = [-1, 0, 1].map((offset) => site.along(offset).strength);
  const [a0, a1, a2] = [(1 - nu) / 2, -(1 / 4 + nu / 8), (1 - nu) / 4];
  if (!isLimited) return a0 * d + a1 * up + a2 * down;

  const eta = Math.max(nu, 1 - nu);
  const m = d * down <= 0 ? 0 : d / down < 1 / 2 ? (eta * d) / down : 1;
  if (up * d <= 0) return a2 * down * m;
  const [r, q] = [up / d, (m * down) / up];
  const rLeft = (eta * (a0 - a2)) / (1 - nu - eta * a1);
  const rRight = (1 - nu - eta * (a0 - a2 * q)) / (eta * a1);
  let p = 1;
  if (r <= rLeft) p = ((1 - nu) * r) / (eta * (a1 * r + a0 - a2));
  else if (r > rRight) p = (1 - nu + eta * a2 * q) / (eta * (a1 * r + a0));
  return (a0 * d + a1 * up) * p + a2 * down * m;
}

const abdalla: Scheme = {
  summary: 'one-step third-order TVD flux, repaired; form=printed does not work',
  citation,
  build(context) {
    const isLimited = context.keys.flag('limited', true, 'apply the limiter');
    if (!isPrinted(context, 'repaired')) {
      const limiter = isLimited ? thirdOrder.atFace : unlimited['third-order-line'];
      return { flux: limitedFlux(context, limiter) };
    }
    need(context.law, 'waves');
    const flux: FluxRule = (cells, { lambda }) =>
      dissipatedFlux(cells, wavesOf(cells), (site) => {
        const size = Math.abs(site.speed);
        return size * (site.strength - 2 * printedCorrection(site, lambda * size, isLimited));
      });
    return { flux, caveats: ['As printed this is first order and not TVD. Use form=repaired.'] };
  },
};

/** A step here is the whole pair, so its Courant number is twice the paper's. */
const composite: Scheme = {
  summary: 'Lax–Friedrichs, then leapfrog, as one step; second order, not third',
  citation,
  build: ({ law }) => ({
    courant: 1.6,
    stable: [0, 2],
    caveats: [
      'The paper claims third order. This is Lax–Wendroff on a doubled grid: second order.',
    ],
    flux(cells, { lambda }) {
      const halfway = cached(cells.grid.count, (j) => {
        const [behind, ahead] = [cells.state(j - 1), cells.state(j + 1)];
        const change = subtract(law.flux(ahead), law.flux(behind));
        return addScaled(midpoint(behind, ahead), -lambda / 4, change);
      });
      return faceFluxes(cells, (j) => centredFlux(law, halfway(j), halfway(j + 1)));
    },
  }),
};

export const abdallaSchemes: Record<string, Scheme> = { abdalla, 'abdalla-composite': composite };
