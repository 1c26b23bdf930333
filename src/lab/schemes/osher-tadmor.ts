/** A first-order flux less as much of its viscosity as TVD, or an entropy inequality, allows. */
import { minmodOf } from '../../physics/limiters/minmod.ts';
import type { Cells } from '../cells.ts';
import { faceFluxes } from '../face-fluxes.ts';
import { chooseTwoPoint } from '../fluxes/scalar.ts';
import { need } from '../laws/law.ts';
import {
  areClose,
  curvatureRange,
  jumpSpeed,
  type ScalarFlux,
  tilted,
} from '../laws/scalar-flux.ts';
import { squareResidual } from '../monitors/entropy.ts';
import { cached } from '../numerics.ts';
import type { FluxRule, Scheme, Step } from '../parts.ts';

/** S, the part of the viscosity Q that must stay. */
type Kept = (law: ScalarFlux, l: number, r: number, q: number, lambda: number) => number;

const variants: Record<string, Kept> = {
  convex(law, l, r, q, lambda) {
    // Only a rarefaction needs the extra term; for concave f that is a fall.
    const expansion = Math.max(0, ...curvatureRange(law, l, r).map((curve) => curve * (r - l)));
    return q * q + (lambda / 3) * expansion;
  },
  general(law, l, r, q, lambda) {
    const [low, high] = curvatureRange(law, l, r);
    return q * q + (lambda / 3) * Math.abs(r - l) * Math.max(-low, high);
  },
  plain: (law, l, r, _, lambda) => (lambda * jumpSpeed(law, l, r)) ** 2,
};

export const osherTadmor: Scheme = {
  summary: 'second order and TVD, with a cell entropy inequality',
  citation:
    'Osher and Tadmor (1988), On the convergence of difference approximations to scalar ' +
    'conservation laws',
  build(context) {
    const { keys } = context;
    const law = need(context.law, 'scalar');
    const h = chooseTwoPoint(context);
    const kept = keys.choice('variant', variants, 'entropy for convex f or any f, or only TVD');
    const recipe = keys.word('recipe', ['b', 'a'], 'b adds antidiffusion, a modifies the flux');

    /** c_j */
    function correction({ value: u, grid }: Cells, step: Step): (j: number) => number {
      const m = cached(grid.count, (j) => {
        const [l, r] = [u(j), u(j + 1)];
        const viscosity = areClose(l, r)
          ? Math.abs(law.speed(l))
          : (law.f(l) + law.f(r) - 2 * h(law, l, r, step)) / (r - l);
        const q = step.lambda * viscosity;
        return (Math.max(q - kept(law, l, r, q, step.lambda), 0) * (r - l)) / 2;
      });
      return (j) => minmodOf(m(j - 1), m(j));
    }

    const flux: FluxRule = (cells, step) => {
      const c = correction(cells, step);
      return faceFluxes(cells, (j) => {
        const [l, r] = [cells.value(j), cells.value(j + 1)];
        if (recipe === 'b') return h(law, l, r, step) + minmodOf(c(j), c(j + 1)) / step.lambda;
        if (l === r) return law.f(l);
        const modified = tilted(law, (c(j + 1) - c(j)) / (step.lambda * (r - l)), l);
        return h(modified, l, r, step) + c(j) / step.lambda;
      });
    };

    const isUpwind = ['godunov', 'engquist-osher'].includes(keys.chosen('flux'));
    const isEntropic = kept !== variants.plain;
    const unproved =
      'The entropy inequality needs recipe b and the godunov or engquist-osher flux.';
    return {
      flux,
      entropy: squareResidual(correction),
      courant: 1 / 3,
      proved: isEntropic
        ? { claim: 'The cell entropy inequality', upTo: 1 / 3 }
        : { claim: 'TVD', upTo: keys.chosen('flux') === 'lax-friedrichs' ? 1 : 2 / 3 },
      caveats: isEntropic && (recipe === 'a' || !isUpwind) ? [unproved] : [],
    };
  },
};
