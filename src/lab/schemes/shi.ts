/** One-step schemes of any order: polynomial interpolation at the foot of the characteristic. */
import { InputError } from '../../core/errors.ts';
import { sum } from '../../physics/vector.ts';
import { addScaled } from '../algebra.ts';
import { faceFluxes } from '../face-fluxes.ts';
import { centredFlux } from '../fluxes/system.ts';
import { siteOf, type WaveSite, wavesWithWindOf } from '../fluxes/waves.ts';
import { need } from '../laws/law.ts';
import { span } from '../numerics.ts';
import { type FluxRule, isPrinted, type Scheme } from '../parts.ts';

/** The D_k(c), k = 1 − l … r − 1, of the scheme with l upwind and r downwind cells. */
export function shiCoefficients(l: number, r: number, c: number): number[] {
  const stencil = span(-l, r);
  // Lagrange's weight of cell m ≠ 0 has the factor c, which is taken out here: c may be 0.
  const weightOverC = (m: number): number =>
    stencil.reduce((w, i) => (i === m ? w : (w * (i === 0 ? -1 : -c - i)) / (m - i)), 1);
  // D_k is what is left of the weights beyond the face k after two summations by parts.
  return span(1 - l, r - 1).map((k) =>
    k >= 0
      ? -sum(span(k + 1, r).map((m) => (m - k) * weightOverC(m)))
      : -sum(span(-l, k).map((m) => (k - m) * weightOverC(m))),
  );
}

/** The report gives no limiter for (2, 1). This is the largest factor up to 1 that is TVD. */
function tvdFactor(site: WaveSite, c: number, [upwindTerm, localTerm]: number[]): number {
  const theta = site.along(-1).strength / site.strength;
  if (!(theta > 0 && theta < Infinity)) return 0;
  const q = localTerm + upwindTerm * theta;
  return q > 0 ? Math.min(1, 1 / q, ((1 - c) * theta) / (c * q)) : 0;
}

/** Iserles and Strang: no scheme outside l − 2 ≤ r ≤ l is stable at small Courant numbers. */
function stableRange(l: number, r: number): [number, number] {
  const excess = l - r;
  if (excess < 0) return [0, 0];
  return [Math.max(0, Math.floor((excess - 1) / 2)), Math.floor(excess / 2) + 1];
}

export const shi: Scheme = {
  summary: 'one step, of order upwind + downwind in space and time',
  citation: 'Shi (1992), Arbitrary-order numerical schemes for linear hyperbolic systems',
  build(context) {
    const { keys, law } = context;
    need(law, 'waves');
    const l = keys.number('upwind', 2, 'cells upwind', { whole: true, min: 1, max: 16 });
    const r = keys.number('downwind', 1, 'cells downwind', { whole: true, min: 0, max: 16 });
    const isLimited = keys.flag('limited', false, 'make the (2, 1) scheme TVD');
    const printed = isPrinted(context, 'repaired');
    if ((isLimited || printed) && (l !== 2 || r !== 1)) {
      throw new InputError('limited and form=printed apply only to upwind=2, downwind=1.');
    }

    const flux: FluxRule = (cells, { lambda }) => {
      const wavesAt = wavesWithWindOf(cells);
      const known = new Map<number, number[]>();
      function coefficients(speed: number): number[] {
        if (!known.has(speed)) known.set(speed, shiCoefficients(l, r, lambda * Math.abs(speed)));
        return known.get(speed)!;
      }
      return faceFluxes(cells, (j) => {
        let total = centredFlux(law, cells.state(j), cells.state(j + 1));
        wavesAt(j).forEach(({ speed, strength, direction }, family) => {
          const site = siteOf(wavesAt, j, family);
          const phi = isLimited
            ? tvdFactor(site, lambda * Math.abs(speed), coefficients(speed))
            : 1;
          total = addScaled(total, (-Math.abs(speed) * strength) / 2, direction);
          for (let k = 1 - l; k < r; k++) {
            const wave = site.along(k);
            if (wave.speed * speed <= 0) continue;
            const size = printed && k === -1 ? wave.speed : Math.abs(wave.speed);
            const term = phi * size * coefficients(wave.speed)[k + l - 1] * wave.strength;
            total = addScaled(total, term, wave.direction);
          }
        });
        return total;
      });
    };

    const stable = stableRange(l, r);
    const misprint = 'As printed, D₋₁ has a for |a|, which leaves first order for a < 0.';
    return { flux, stable, courant: stable[0] + 0.8, caveats: printed ? [misprint] : [] };
  },
};
