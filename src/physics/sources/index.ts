import { constant } from './constant.ts';
import { cooling } from './cooling.ts';
import { drag } from './drag.ts';
import { pointMass } from './point-mass.ts';
import { radial } from './radial.ts';
import type { Source } from './source.ts';
import { thermalRelaxation } from './thermal-relaxation.ts';

export const sources: Record<string, Source> = {
  CONSTANT: constant,
  RADIAL: radial,
  POINT_MASS: pointMass,
  THERMAL_RELAXATION: thermalRelaxation,
  COOLING: cooling,
  DRAG: drag,
};
