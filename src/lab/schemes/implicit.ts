/** The implicit schemes of Wu and Wu, and of Tang and Wu. */
import { artificialRarefaction, chakravarthyOsher } from '../fluxes/chakravarthy-osher.ts';
import { firstOrder, scalarFirstOrder } from '../fluxes/first-order.ts';
import { muscl } from '../fluxes/muscl.ts';
import { viscosities, withViscosity } from '../fluxes/scalar.ts';
import { need } from '../laws/law.ts';
import { kruzhkovResidual } from '../monitors/entropy.ts';
import { type Builder, choosePart, type FluxRule, type Method, type Scheme } from '../parts.ts';
import { readTheta } from '../steppers/implicit.ts';

const spaces: Record<string, Builder<FluxRule>> = {
  'first-order': firstOrder,
  'osher-muscl'(context) {
    context.keys.preset({ limiter: 'osher' });
    return muscl(context);
  },
  'osher-chakravarthy'(context) {
    context.keys.preset({ flux: 'engquist-osher' });
    return chakravarthyOsher(context, artificialRarefaction);
  },
};

/** `explicitLimit` is the Courant number up to which a forward Euler step is TVD. */
function limits(theta: number, explicitLimit: number): Partial<Method> {
  return {
    courant: 1,
    stable: [0, theta >= 1 / 2 ? Infinity : 1 / (1 - 2 * theta)],
    proved: { claim: 'TVD', upTo: explicitLimit / (1 - theta) },
  };
}

const wuWu = (summary: string, stepper: string, entropy: string): Scheme => ({
  summary,
  citation: 'Wu and Wu (1988), The entropy condition for implicit TVD schemes',
  preset: { stepper, entropy },
  build(context) {
    const flux = choosePart(context, 'space', spaces, 'the flux that is stepped');
    const isFirstOrder = context.keys.chosen('space') === 'first-order';
    return { flux, ...limits(readTheta(context), isFirstOrder ? 1 : 2 / 3) };
  },
});

const weightedImplicit: Scheme = {
  summary: 'first order with any weight theta; converges for any f, at any step if theta = 1',
  citation:
    'Tang and Wu (1998), On the convergence of implicit difference schemes for hyperbolic ' +
    'conservation laws',
  preset: { stepper: 'weighted' },
  build(context) {
    const law = need(context.law, 'scalar');
    const q = choosePart(context, 'flux', viscosities, 'the viscosity q', 'global-rusanov');
    const theta = readTheta(context);
    const entropy = kruzhkovResidual(theta, ({ value: u }, k, { step }) => {
      const flux = (w: number): number => Math.sign(w - k) * (law.f(w) - law.f(k));
      return (j) => {
        const [l, r] = [u(j), u(j + 1)];
        return (flux(l) + flux(r) - q(law, l, r, step) * (Math.abs(r - k) - Math.abs(l - k))) / 2;
      };
    });
    const isRoe = context.keys.chosen('flux') === 'roe';
    const caveats = isRoe ? ["Roe's q does not bound f′, so an expansion shock can stay."] : [];
    return { flux: scalarFirstOrder(withViscosity(q)), entropy, caveats, ...limits(theta, 1) };
  },
};

export const implicitSchemes: Record<string, Scheme> = {
  trapezoidal: wuWu(
    'implicit, with a cell entropy inequality at any step',
    'weighted',
    'trapezoidal',
  ),
  midpoint: wuWu('the one-leg twin of trapezoidal', 'one-leg', 'midpoint'),
  'weighted-implicit': weightedImplicit,
};
