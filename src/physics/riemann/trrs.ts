import { ramPressure, twoRarefactionStar, twoShockStar } from './estimates.ts';
import { fromStar } from './solution.ts';
import type { RiemannSolver } from './solver.ts';

export const trrs: RiemannSolver = {
  summary: 'Two rarefactions: exact in expansions, far too stiff at strong shocks',
  isothermal: true,
  ...fromStar((gas, left, right) => {
    const star = twoRarefactionStar(gas, left, right);
    // No isentropic compression can stop gas that has no pressure.
    if (Number.isFinite(star.pressure)) return star;
    return twoShockStar(gas, left, right, ramPressure(gas, left, right));
  }),
};
