import { add, addScaled } from '../vector.ts';
import type { Integrator } from './integrator.ts';

export const rk4: Integrator = {
  summary: 'The classical fourth-order Runge-Kutta method',
  order: 4,
  step(derivative, time, y, dt) {
    const k1 = derivative(time, y);
    const k2 = derivative(time + dt / 2, addScaled(y, dt / 2, k1));
    const k3 = derivative(time + dt / 2, addScaled(y, dt / 2, k2));
    const k4 = derivative(time + dt, addScaled(y, dt, k3));
    return addScaled(y, dt / 6, addScaled(add(k1, k4), 2, add(k2, k3)));
  },
};
