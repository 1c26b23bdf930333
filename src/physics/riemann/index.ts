import { exact } from './exact.ts';
import { hllc } from './hllc.ts';
import type { RiemannSolver } from './solver.ts';
import { trrs } from './trrs.ts';
import { tsrs } from './tsrs.ts';

export const riemannSolvers: Record<string, RiemannSolver> = {
  HLLC: hllc,
  EXACT: exact,
  TRRS: trrs,
  TSRS: tsrs,
};
