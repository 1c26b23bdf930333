/** Schemes for a dissipative source, q′ ≤ 0. Give the law one with the key source. */
import { muscl } from '../fluxes/muscl.ts';
import { isPrinted, type Scheme } from '../parts.ts';
import { firstOrderScheme, musclScheme, schemeFrom } from './basic.ts';

const citation =
  'Chalabi (1997), On convergence of numerical schemes for hyperbolic conservation laws with ' +
  'stiff source terms';

const predictor: Scheme = {
  summary: 'MUSCL with a predictor; first order with a source, not second',
  citation,
  preset: { predictor: true },
  build(context) {
    const printed = isPrinted(context, 'printed');
    context.keys.preset({ treatment: printed ? 'semi-implicit' : 'trapezoidal' });
    const caveat = printed
      ? 'With a source this is first order, not second as published. form=repaired is second order.'
      : 'The repaired form gives up the bound on max|u| when the source is stiff.';
    return { flux: muscl(context), courant: 0.5, caveats: context.law.source ? [caveat] : [] };
  },
};

export const chalabiSchemes: Record<string, Scheme> = {
  'chalabi-semi-implicit': schemeFrom(firstOrderScheme, {
    summary: 'explicit first-order flux, then the source by backward Euler',
    citation,
  }),
  'chalabi-implicit': {
    summary: 'flux and source by backward Euler; any Courant number',
    citation,
    preset: { treatment: 'implicit', stepper: 'weighted', theta: 1, entropy: 'monotone' },
    build: (context) => ({ ...firstOrderScheme.build(context), stable: [0, Infinity] }),
  },
  'chalabi-muscl': schemeFrom(
    musclScheme,
    {
      summary: 'chalabi-semi-implicit with minmod slopes',
      citation,
      preset: { stepper: 'explicit' },
    },
    { stable: [0, 2 / 3] },
  ),
  'chalabi-predictor': predictor,
  'chalabi-jin': schemeFrom(musclScheme, {
    summary: "Jin's Runge–Kutta splitting: second order, but not for a stiff source",
    citation,
    preset: { treatment: 'jin' },
  }),
};
