/** Error against resolution and against run time, for several solvers on one problem. */
import { InputError } from '../core/errors.ts';
import type { Dimension } from '../core/state.ts';
import type { OptionInput } from '../problems/build/options.ts';
import { mean, normFields, type FieldErrors, type NormField } from './norms.ts';
import type { ProblemRun, RunResult } from './run-problem.ts';

export interface Study {
  problem: string;
  dimension?: Dimension;
  resolutions: readonly number[];
  solvers: readonly string[];
  settings: OptionInput;
}

export interface StudyPoint {
  n: number;
  /** Particles or cells. */
  count: number;
  steps: number;
  /** Wall time inside steps. */
  seconds: number;
  l1: FieldErrors;
}

export interface SolverConvergence {
  solver: string;
  runs: StudyPoint[];
  /** p in error ∝ n^(−p). */
  order: FieldErrors;
  /** q in error ∝ seconds^(−q). */
  timeOrder: FieldErrors;
}

/** −d ln y / d ln x by least squares; NaN if an error is 0. */
export function fittedOrder(xs: readonly number[], errors: readonly number[]): number {
  const [x, y] = [xs, errors].map((values) => {
    const logs = values.map(Math.log);
    return logs.map((value) => value - mean(logs));
  });
  return -mean(x.map((value, i) => value * y[i])) / mean(x.map((value) => value * value));
}

function orders(runs: readonly StudyPoint[], against: 'n' | 'seconds'): FieldErrors {
  const fit = (field: NormField): number =>
    fittedOrder(
      runs.map((run) => run[against]),
      runs.map((run) => run.l1[field]),
    );
  return Object.fromEntries(normFields.map((field) => [field, fit(field)])) as FieldErrors;
}

/** All solvers run at one resolution before the next, so that a bad choice shows early. */
export async function measureConvergence(
  { problem, dimension, resolutions, solvers, settings }: Study,
  run: (choice: ProblemRun) => Promise<RunResult>,
): Promise<SolverConvergence[]> {
  const points: StudyPoint[][] = solvers.map(() => []);
  // The first run in a process also pays for warming up, which would spoil its time.
  await run({
    problem,
    dimension,
    n: resolutions[0],
    settings: { ...settings, solver: solvers[0] },
  });
  for (const n of resolutions) {
    for (const [k, solver] of solvers.entries()) {
      const result = await run({ problem, dimension, n, settings: { ...settings, solver } });
      const { l1, count, noSolution } = result.comparison;
      if (!l1) throw new InputError(`${problem} has no solution to converge to: ${noSolution}.`);
      points[k].push({ n, count, steps: result.steps, seconds: result.seconds, l1 });
    }
  }
  return points.map((runs, k) => ({
    solver: solvers[k],
    runs,
    order: orders(runs, 'n'),
    timeOrder: orders(runs, 'seconds'),
  }));
}
