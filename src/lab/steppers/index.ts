import type { Builder, Stepper } from '../parts.ts';
import { readTheta, oneLeg, weighted } from './implicit.ts';
import { classicalRk4, forwardEuler, nonSspRk2, sspRk2, sspRk3 } from './runge-kutta.ts';

export const steppers: Record<string, Builder<Stepper>> = {
  explicit: () => forwardEuler,
  'ssp-rk2': () => sspRk2,
  'ssp-rk3': () => sspRk3,
  rk4: () => classicalRk4,
  'non-ssp-rk2': () => nonSspRk2,
  weighted: (context) => weighted(readTheta(context)),
  'one-leg': (context) => oneLeg(readTheta(context)),
};
