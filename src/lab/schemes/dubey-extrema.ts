/** Unlimited schemes are TVD on certain data. This uses them there, where a limiter would clip. */
import { chosenPerCell } from '../face-fluxes.ts';
import { chooseWaveLimiter, unlimited } from '../fluxes/wave-limiters.ts';
import { limitedFlux, type WaveLimiter, wavesWithWindOf } from '../fluxes/waves.ts';
import { need } from '../laws/law.ts';
import { isWithin, withoutRoundOff } from '../numerics.ts';
import type { FluxRule, Scheme } from '../parts.ts';
import { chooseShockGuard } from './shock-guard.ts';

/** F = f_j + (f_j − f_{j−1})/2, which has no factor 1 − ν. */
const secondOrderUpwind: WaveLimiter = ({ upwind, courant, upwindCourant }) =>
  (upwind * upwindCourant) / (courant * (1 - courant));

export const dubeyExtrema: Scheme = {
  summary: 'a limiter, or Lax–Wendroff or Beam–Warming where those are TVD; not conservative',
  citation: 'Dubey (2013), Total variation stability and second-order accuracy at extrema',
  build(context) {
    need(context.law, 'scalar');
    const oneSided = { 'beam-warming': unlimited['beam-warming'], upwind2: secondOrderUpwind };
    const fallback = context.keys.choice('fallback', oneSided, 'where Lax–Wendroff is not TVD');
    const isUpwind2 = fallback === secondOrderUpwind;
    const rules = [chooseWaveLimiter(context), unlimited['lax-wendroff'], fallback].map((limiter) =>
      limitedFlux(context, limiter),
    );
    const guard = chooseShockGuard(context);

    const flux: FluxRule = (cells, step) => {
      const [limited, centred, upwind] = rules.map((rule) => rule(cells, step));
      const [wavesAt, isGuarded] = [wavesWithWindOf(cells), guard(cells)];
      const significant = withoutRoundOff(cells.values);
      return chosenPerCell(cells, (j) => {
        // The cell's downwind face, its upwind face, and the next one upwind.
        const faces = wavesAt(j)[0].speed > 0 ? [j, j - 1, j - 2] : [j - 1, j, j + 1];
        const waves = faces.map((face) => wavesAt(face)[0]);
        const isSonic = waves.some(({ speed }) => speed * waves[0].speed <= 0);
        if (isSonic || isGuarded(j)) return limited;

        const ratio = (k: number, lambda: number): number => {
          const [here, behind] = [waves[k], waves[k + 1]].map(
            ({ speed, strength }) => speed * (1 - lambda * Math.abs(speed)) * significant(strength),
          );
          return here === 0 && behind === 0 ? 1 : behind / here;
        };
        const [own, upstream] = [ratio(0, step.lambda), ratio(1, step.lambda)];
        if ([own, upstream].every((r) => isWithin(r, 1 / 3, 3))) return limited;
        if (isWithin(own, -Infinity, -1) || isWithin(own, 1 / 3, Infinity)) return centred;
        const r = isUpwind2 ? ratio(1, 0) : upstream;
        return isWithin(r, -1, 3) ? upwind : limited;
      });
    };
    const proved = isUpwind2 ? { claim: 'TVD', upTo: 1 / 2 } : undefined;
    return { flux, conservative: false, proved, courant: proved?.upTo };
  },
};
