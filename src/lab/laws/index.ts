import { euler, isothermal } from './euler.ts';
import { lagrangian } from './lagrangian.ts';
import type { LawEntry } from './law.ts';
import { linearSystem } from './linear.ts';
import { broadwell, heatBath, tenMoment } from './relaxing-gases.ts';
import { scalarLaws } from './scalar.ts';
import { hyperbolicHeat, relaxation, viscous } from './two-by-two.ts';

export const laws: Record<string, LawEntry> = {
  ...scalarLaws,
  linear: linearSystem,
  euler,
  isothermal,
  lagrangian,
  relaxation,
  viscous,
  'hyperbolic-heat': hyperbolicHeat,
  broadwell,
  'heat-bath': heatBath,
  'ten-moment': tenMoment,
};
