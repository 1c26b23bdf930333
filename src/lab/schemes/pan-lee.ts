import type { Scheme } from '../parts.ts';
import { musclScheme, schemeFrom } from './basic.ts';

const citation =
  'Pan and Lee (1992), A fixed-stencil non-oscillatory scheme for hyperbolic systems';

const withRk4 = (limiter: string, summary: string): Scheme =>
  schemeFrom(
    musclScheme,
    { summary, citation, preset: { limiter, stepper: 'rk4' } },
    { courant: 0.8, stable: [0, 1.39] },
  );

export const panLeeSchemes: Record<string, Scheme> = {
  fno3: withRk4(
    'fno3',
    'five-cell parabolas that keep smooth extrema; third order on coarse meshes',
  ),
  tvd3: withRk4('tvd3', 'limited parabolas, flat at extrema'),
  uno2: withRk4('uno2', 'second order, at extrema too'),
};
