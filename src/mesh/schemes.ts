import { piecewiseConstant, piecewiseLinear, weightedAverage } from './schemes/advection.ts';
import { godunov } from './schemes/godunov.ts';
import { muscl } from './schemes/muscl.ts';
import type { MeshScheme } from './schemes/scheme.ts';
import { waf } from './schemes/waf.ts';

export const meshSchemes: Record<string, MeshScheme> = {
  GODUNOV: godunov,
  WAF: waf,
  MUSCL: muscl,
  ADVECTION_PWCONST: piecewiseConstant,
  ADVECTION_PWLIN: piecewiseLinear,
  ADVECTION_WAF: weightedAverage,
};
