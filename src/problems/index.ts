/** The table of problems. `buildProblem` in build/build.ts makes their initial conditions. */
import { clump } from './clump.ts';
import { gresho } from './gresho.ts';
import type { Problem } from './problem.ts';
import { sedov } from './sedov.ts';
import { sod, sodPeriodic } from './sod.ts';
import { soundWave } from './sound-wave.ts';
import { throughput } from './throughput.ts';
import { toro1, toro2, toro3, toro4, toro5 } from './toro.ts';
import { twoState } from './two-state.ts';

export const problems: Record<string, Problem> = {
  'two-state': twoState,
  sod,
  'sod-periodic': sodPeriodic,
  toro1,
  toro2,
  toro3,
  toro4,
  toro5,
  'sound-wave': soundWave,
  sedov,
  gresho,
  throughput,
  clump,
};
