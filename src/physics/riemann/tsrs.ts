import { linearPressure, ramPressure, twoShockStar } from './estimates.ts';
import { fromStar } from './solution.ts';
import type { RiemannSolver } from './solver.ts';

export const tsrs: RiemannSolver = {
  summary: 'Two shocks: good in compressions, rough in strong expansions',
  isothermal: true,
  ...fromStar((gas, left, right) => {
    const linear = linearPressure(gas, left, right);
    return twoShockStar(gas, left, right, linear > 0 ? linear : ramPressure(gas, left, right));
  }),
};
