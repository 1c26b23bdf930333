/** Runs one trial and judges it. */
import type { Platform } from '../../engine/platform.ts';
import { solverSchemes } from '../../simulation/solver-kinds.ts';
import { atMost, closeTo, isMet, type Check } from '../checks.ts';
import { comparisonPanels } from '../comparison-figure.ts';
import { normFields } from '../norms.ts';
import { renderFigure } from '../plot/index.ts';
import { runProblem } from '../run-problem.ts';
import type { Trial } from './trials.ts';

export interface Verdict {
  trial: Trial;
  passed: boolean;
  checks: Check[];
  /** The result over its solution, as SVG; absent if the run broke down. */
  figure?: string;
  /** Why the run broke down. */
  error?: string;
}

/** SPH conserves energy only to the order of its time step; the others, to the rounding of float32. */
const energyDrift = { sph: 0.02, conservative: 1e-5 };

export async function judge(trial: Trial, platform: Platform): Promise<Verdict> {
  try {
    const { comparison, reference, parameters, drift } = await runProblem(trial.run, platform);
    const errors = normFields.flatMap((field) => {
      const bound = trial.bounds[field];
      return bound === undefined
        ? []
        : [atMost(`L1 of ${field}`, comparison.l1?.[field] ?? NaN, bound)];
    });
    const isSph = solverSchemes[parameters.solver].family === 'sph';
    const checks = [
      ...errors,
      ...Object.entries(trial.measures ?? {}).map(([name, share]) =>
        closeTo(comparison.measures[name], share),
      ),
      atMost('drift of energy', drift.energy, energyDrift[isSph ? 'sph' : 'conservative']),
    ];

    const panels = comparisonPanels(reference, parameters.solver);
    const figure = renderFigure({
      panels: normFields.map((field) => panels[field]),
      panelWidth: 210,
      panelHeight: 150,
    });
    return { trial, passed: checks.every(isMet), checks, figure };
  } catch (error) {
    return { trial, passed: false, checks: [], error: (error as Error).message };
  }
}
