/** Runs one trial and judges it. */
import type { Platform } from '../../engine/platform.ts';
import type { Measure } from '../../problems/problem.ts';
import { atMost, closeTo, isMet, type Check } from '../checks.ts';
import { comparisonPanels } from '../comparison-figure.ts';
import { normFields } from '../norms.ts';
import { renderFigure } from '../plot/index.ts';
import { runProblem } from '../run-problem.ts';
import type { KnownMiss, Trial } from './trials.ts';

/** A `miss` is a known one that has not grown. It is no pass, but does not fail the report. */
export type Outcome = 'pass' | 'miss' | 'fail';

export interface JudgedCheck extends Check {
  outcome: Outcome;
  /** Only if the check is not met. */
  knownMiss?: KnownMiss & { relativeError: number };
}

export interface Verdict {
  trial: Trial;
  outcome: Outcome;
  checks: JudgedCheck[];
  /** The result over its solution, as SVG; absent if the run broke down. */
  figure?: string;
  /** Why the run broke down. */
  error?: string;
}

/** SPH_DS conserves energy only to the order of its time step; the others, to the rounding of float32. */
const energyDrift = (solver: string): number => (solver === 'SPH_DS' ? 1e-4 : 1e-5);

/** The cold-flow switch withholds a little heat by design. */
const driftWithFallbacks = 1e-3;

const judged = (check: Check): JudgedCheck => ({
  ...check,
  outcome: isMet(check) ? 'pass' : 'fail',
});

function judgedMeasure(measure: Measure, share: number, knownMiss?: KnownMiss): JudgedCheck {
  const check = judged(closeTo(measure, share));
  if (check.outcome === 'pass' || !knownMiss) return check;
  const relativeError = measure.value / (measure.expected ?? NaN) - 1;
  const growth = relativeError / knownMiss.recordedError;
  const outcome = growth > 0 && growth <= 1 ? 'miss' : 'fail';
  return { ...check, outcome, knownMiss: { ...knownMiss, relativeError } };
}

/** The worst of several. */
export const overallOutcome = (parts: readonly { outcome: Outcome }[]): Outcome =>
  (['fail', 'miss'] as const).find((bad) => parts.some(({ outcome }) => outcome === bad)) ?? 'pass';

export async function judge(trial: Trial, platform: Platform): Promise<Verdict> {
  try {
    const { comparison, reference, parameters, drift, unexplainedDrift } = await runProblem(
      trial.run,
      platform,
    );
    const errors = normFields.flatMap((field) => {
      const bound = trial.bounds[field];
      return bound === undefined
        ? []
        : [atMost(`L1 of ${field}`, comparison.l1?.[field] ?? NaN, bound)];
    });
    const { measures = {}, knownMiss } = trial;
    const checks = [
      ...errors.map(judged),
      ...Object.entries(measures).map(([name, share]) =>
        judgedMeasure(
          comparison.measures[name],
          share,
          knownMiss?.measure === name ? knownMiss : undefined,
        ),
      ),
      judged(atMost('drift of energy', drift.energy, driftWithFallbacks)),
      judged(atMost('the same, less fallbacks', unexplainedDrift, energyDrift(parameters.solver))),
    ];

    const panels = comparisonPanels(reference, parameters.solver);
    const figure = renderFigure({
      panels: normFields.map((field) => panels[field]),
      panelWidth: 210,
      panelHeight: 150,
    });
    return { trial, outcome: overallOutcome(checks), checks, figure };
  } catch (error) {
    return { trial, outcome: 'fail', checks: [], error: (error as Error).message };
  }
}
