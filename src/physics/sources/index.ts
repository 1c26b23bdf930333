import { constant } from './constant.ts';
import { coolingTable } from './cooling-table.ts';
import { cooling } from './cooling.ts';
import { drag } from './drag.ts';
import { hernquist } from './hernquist.ts';
import { isothermal } from './isothermal.ts';
import { miyamotoNagai } from './miyamoto-nagai.ts';
import { nfw } from './nfw.ts';
import { plummer } from './plummer.ts';
import { pointMass } from './point-mass.ts';
import { radial } from './radial.ts';
import { sineWave } from './sine-wave.ts';
import type { Source, SourceValues } from './source.ts';
import { thermalRelaxation } from './thermal-relaxation.ts';

export const sources: Record<string, Source<SourceValues>> = {
  CONSTANT: constant,
  RADIAL: radial,
  POINT_MASS: pointMass,
  PLUMMER: plummer,
  HERNQUIST: hernquist,
  NFW: nfw,
  ISOTHERMAL: isothermal,
  MIYAMOTO_NAGAI: miyamotoNagai,
  SINE_WAVE: sineWave,
  THERMAL_RELAXATION: thermalRelaxation,
  COOLING: cooling,
  COOLING_TABLE: coolingTable,
  DRAG: drag,
};
