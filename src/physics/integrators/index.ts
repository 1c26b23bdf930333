import type { Integrator } from './integrator.ts';
import { rk2 } from './rk2.ts';
import { rk4 } from './rk4.ts';

export const integrators: Record<string, Integrator> = { RK2: rk2, RK4: rk4 };
