import { acoustic } from './acoustic.ts';
import { bell } from './bell.ts';
import { exact } from './exact.ts';
import { hll } from './hll.ts';
import { hllc } from './hllc.ts';
import { osher, osherPhysical } from './osher.ts';
import { roe, roeHarten, roeLin } from './roe.ts';
import { rusanov } from './rusanov.ts';
import type { RiemannSolver } from './solver.ts';
import { trrs } from './trrs.ts';
import { tsrs } from './tsrs.ts';

export const riemannSolvers: Record<string, RiemannSolver> = {
  HLLC: hllc,
  EXACT: exact,
  TRRS: trrs,
  TSRS: tsrs,
  ACOUSTIC: acoustic,
  ROE: roe,
  ROE_HARTEN: roeHarten,
  ROE_LIN: roeLin,
  OSHER: osher,
  OSHER_PHYSICAL: osherPhysical,
  BELL: bell,
  HLL: hll,
  RUSANOV: rusanov,
};
