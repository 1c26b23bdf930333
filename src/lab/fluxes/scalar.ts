/** Two-point fluxes h(l, r) for scalar laws. */
import { need } from '../laws/law.ts';
import {
  fluxRange,
  greatestSpeed,
  jumpSpeed,
  monotonePieces,
  type ScalarFlux,
} from '../laws/scalar-flux.ts';
import { type Builder, choosePart, type Context, type Step } from '../parts.ts';

export type TwoPoint = (law: ScalarFlux, l: number, r: number, step: Step) => number;

/** h = (f(l) + f(r) − q (r − l))/2 */
export const withViscosity =
  (q: TwoPoint): TwoPoint =>
  (law, l, r, step) =>
    (law.f(l) + law.f(r) - q(law, l, r, step) * (r - l)) / 2;

const godunov: TwoPoint = (law, l, r) => fluxRange(law, l, r)[l <= r ? 0 : 1];

const engquistOsher: TwoPoint = (law, l, r) => {
  const f = monotonePieces(law, l, r).map(law.f);
  const variation = f.reduce((sum, value, k) => sum + Math.abs(value - f[Math.max(0, k - 1)]), 0);
  return (law.f(l) + law.f(r) - Math.sign(r - l) * variation) / 2;
};

/** The q of the fluxes that are defined by it. */
export const viscosities: Record<string, Builder<TwoPoint>> = {
  roe: () => (law, l, r) => Math.abs(jumpSpeed(law, l, r)),
  rusanov: () => greatestSpeed,
  'lax-friedrichs': () => (_law, _l, _r, step) => 1 / step.lambda,
  'global-rusanov'({ keys }) {
    const q = keys.optionalNumber('q', 'the viscosity; auto is the fastest initial wave', {
      min: 0,
    });
    return (_law, _l, _r, step) => q ?? step.initialSpeed;
  },
  centred: () => () => 0,
};

const twoPointFluxes: Record<string, Builder<TwoPoint>> = {
  godunov: () => godunov,
  'engquist-osher': () => engquistOsher,
  ...Object.fromEntries(
    Object.entries(viscosities).map(([name, build]) => [
      name,
      (context: Context) => withViscosity(build(context)),
    ]),
  ),
};

export function chooseTwoPoint(context: Context): TwoPoint {
  need(context.law, 'scalar');
  return choosePart(context, 'flux', twoPointFluxes, 'the two-point flux');
}
