/** Builds a problem, runs it in memory, and compares the result with its solution. */
import type { CustomSource } from '../core/settings.ts';
import type { Dimension } from '../core/state.ts';
import type { Platform } from '../engine/platform.ts';
import { buildProblem } from '../problems/build/build.ts';
import type { OptionInput } from '../problems/build/options.ts';
import { splitSettings } from '../problems/build/settings.ts';
import { energyErrorOf, type Drift } from '../simulation/drift.ts';
import type { Warn } from '../simulation/messages.ts';
import type { Parameters } from '../simulation/parameters/keys.ts';
import { Schedule } from '../simulation/schedule.ts';
import { Simulation } from '../simulation/simulation.ts';
import { comparisonOf, referenceFor, type Comparison, type Reference } from './compare.ts';

export interface ProblemRun {
  problem: string;
  dimension?: Dimension;
  n?: number;
  /** The problem's options and the run's parameters alike. A mesh solver gets a mesh. */
  settings?: OptionInput;
  customSources?: readonly CustomSource[];
}

export interface RunResult {
  reference: Reference;
  comparison: Comparison;
  parameters: Parameters;
  steps: number;
  updates: number;
  /** Wall time inside steps. */
  seconds: number;
  drift: Drift;
  /** The drift of energy that fallbacks do not account for. */
  unexplainedDrift: number;
  events: Record<string, number>;
}

export async function runProblem(
  { problem, dimension, n, settings = {}, customSources }: ProblemRun,
  platform: Platform,
  warn?: Warn,
): Promise<RunResult> {
  const { options, parameters } = splitSettings(problem, settings);
  const built = await buildProblem(problem, { dimension, n, options }, platform);
  const simulation = await Simulation.create(
    built.state,
    { ...built.parameters, ...parameters },
    { platform, customSources, warn, source: problem },
  );
  try {
    const schedule = new Schedule(simulation.parameters);
    while (!schedule.isFinished(simulation)) simulation.step(schedule.nextStop(simulation.time));
    const reference = referenceFor(simulation.state(), simulation.parameters);
    const { steps, updates, stepSeconds, startTotals } = simulation.history;
    const totals = simulation.totals();
    const { error, scale } = energyErrorOf(startTotals, totals);
    return {
      reference,
      comparison: comparisonOf(reference),
      parameters: simulation.parameters,
      steps,
      updates,
      seconds: stepSeconds,
      drift: simulation.drift(),
      unexplainedDrift: Math.abs((error - totals.fallbackEnergy) / scale) || 0,
      events: simulation.events(),
    };
  } finally {
    simulation.close();
  }
}
