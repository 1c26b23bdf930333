/** The table of problems. `buildProblem` in build/build.ts makes their initial conditions. */
import { atmosphere } from './atmosphere.ts';
import { clump } from './clump.ts';
import { coolingCurve } from './cooling-curve.ts';
import { decay } from './decay.ts';
import { evrard } from './evrard.ts';
import { freeFall } from './free-fall.ts';
import { gresho } from './gresho.ts';
import { heatBath } from './heat-bath.ts';
import { kelvinHelmholtz } from './kelvin-helmholtz.ts';
import { keplerianDisc } from './keplerian-disc.ts';
import { noh } from './noh.ts';
import type { Problem } from './problem.ts';
import { polytrope } from './polytrope.ts';
import { radiativeShock } from './radiative-shock.ts';
import { rayleighTaylor } from './rayleigh-taylor.ts';
import { sedov } from './sedov.ts';
import { slowShock } from './slow-shock.ts';
import { sod, sodPeriodic } from './sod.ts';
import { soundWave } from './sound-wave.ts';
import { square } from './square.ts';
import { throughput } from './throughput.ts';
import { toro1, toro2, toro3, toro4, toro5 } from './toro.ts';
import { twoState } from './two-state.ts';
import { vacuumExpansion } from './vacuum-expansion.ts';
import { woodwardColella } from './woodward-colella.ts';
import { yee } from './yee.ts';

export const problems: Record<string, Problem> = {
  'two-state': twoState,
  sod,
  'sod-periodic': sodPeriodic,
  toro1,
  toro2,
  toro3,
  toro4,
  toro5,
  'vacuum-expansion': vacuumExpansion,
  'woodward-colella': woodwardColella,
  'heat-bath': heatBath,
  'slow-shock': slowShock,
  'radiative-shock': radiativeShock,
  'sound-wave': soundWave,
  sedov,
  noh,
  gresho,
  yee,
  square,
  'keplerian-disc': keplerianDisc,
  atmosphere,
  decay,
  'cooling-curve': coolingCurve,
  'kelvin-helmholtz': kelvinHelmholtz,
  'rayleigh-taylor': rayleighTaylor,
  evrard,
  'free-fall': freeFall,
  polytrope,
  throughput,
  clump,
};
