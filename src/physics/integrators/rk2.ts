import { add, addScaled } from '../vector.ts';
import type { Integrator } from './integrator.ts';

export const rk2: Integrator = {
  summary: "Heun's second-order Runge-Kutta method",
  order: 2,
  step(derivative, time, y, dt) {
    const k1 = derivative(time, y);
    const k2 = derivative(time + dt, addScaled(y, dt, k1));
    return addScaled(y, dt / 2, add(k1, k2));
  },
};
