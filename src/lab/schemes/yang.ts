import { chakravarthyOsher } from '../fluxes/chakravarthy-osher.ts';
import type { Scheme } from '../parts.ts';
import { musclScheme, schemeFrom } from './basic.ts';

const citation =
  'Yang (1996), On wavewise entropy inequalities for high-resolution schemes. I: The ' +
  'semidiscrete case';

export const yangSchemes: Record<string, Scheme> = {
  'yang-hybrid': schemeFrom(
    musclScheme,
    {
      summary: 'minmod in rarefactions, superbee in shocks; converges for convex f',
      citation,
      preset: { limiter: 'hybrid' },
    },
    { courant: 1 / 3, proved: { claim: 'TVD', upTo: 1 / 2 } },
  ),
  'chakravarthy-osher': {
    summary: 'an E-flux plus limited flux differences, with SSP-RK2',
    citation,
    preset: { stepper: 'ssp-rk2' },
    build: (context) => ({ flux: chakravarthyOsher(context), courant: 1 / 3 }),
  },
};
