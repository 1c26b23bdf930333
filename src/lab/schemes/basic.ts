/** The frames that most named schemes fill in with presets. */
import { firstOrder } from '../fluxes/first-order.ts';
import { muscl } from '../fluxes/muscl.ts';
import { chooseWaveLimiter } from '../fluxes/wave-limiters.ts';
import { limitedFlux } from '../fluxes/waves.ts';
import type { Method, Scheme } from '../parts.ts';

/** `base` under another name, with more presets and with changes to what it builds. */
export function schemeFrom(
  base: Scheme,
  { summary, citation, preset, law }: Omit<Scheme, 'build'>,
  changes: Partial<Method> = {},
): Scheme {
  return {
    summary,
    citation: citation ?? base.citation,
    law: law ?? base.law,
    preset: { ...base.preset, ...preset },
    build: (context) => ({ ...base.build(context), ...changes }),
  };
}

export const firstOrderScheme: Scheme = {
  summary: 'any two-point flux (key flux) between neighbouring cells',
  preset: { entropy: 'monotone' },
  build(context) {
    const flux = firstOrder(context);
    return { flux, anyGrid: true, stable: [0, context.keys.chosen('flux') === 'centred' ? 0 : 1] };
  },
};

export const musclScheme: Scheme = {
  summary: 'any reconstruction (key limiter) with any two-point flux',
  preset: { stepper: 'ssp-rk2' },
  build: (context) => ({ flux: muscl(context), courant: 0.5 }),
};

const fluxLimitedScheme: Scheme = {
  summary: "Sweby's one-step flux with any limiter, wave by wave",
  build(context) {
    const flux = limitedFlux(context, chooseWaveLimiter(context));
    return { flux, stable: [0, context.keys.chosen('limiter') === 'beam-warming' ? 2 : 1] };
  },
};

export const basicSchemes: Record<string, Scheme> = {
  'first-order': firstOrderScheme,
  muscl: musclScheme,
  'flux-limited': fluxLimitedScheme,
  'muscl-hancock': schemeFrom(
    musclScheme,
    {
      summary: 'muscl with a predictor in place of a second stage',
      preset: { predictor: true, stepper: 'explicit' },
    },
    { courant: 0.8 },
  ),
  upwind: schemeFrom(firstOrderScheme, {
    summary: "first order: Godunov's flux for a scalar law, Roe's for a system",
  }),
  'lax-friedrichs': schemeFrom(firstOrderScheme, {
    summary: 'first order, with the most viscosity that is stable',
    preset: { flux: 'lax-friedrichs' },
  }),
  ftcs: schemeFrom(firstOrderScheme, {
    summary: 'forward in time, centred in space; unstable',
    preset: { flux: 'centred' },
  }),
};
