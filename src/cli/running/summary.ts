/** The result of `run` and `resume`. Counts and lists cover the whole run, across resumes. */
import type { RunFolder } from '../../io/run-folder.ts';
import { firstFileOf } from '../../io/snapshot-set.ts';
import { fallbackShareOf, type Drift } from '../../simulation/drift.ts';
import { counted, shortNumber } from '../../simulation/messages.ts';
import type { Simulation } from '../../simulation/simulation.ts';

export interface Summary {
  finished: boolean;
  solver: string;
  steps: number;
  time: number;
  updates: number;
  stepSeconds: number;
  /** Wall time by pass, since the run was last started or resumed. The names may change. */
  passSeconds: Record<string, number>;
  drift: Drift;
  /** The energy that fallbacks have added, or taken if negative, on the scale of the drift. */
  fallbackEnergy: number;
  events: Record<string, number>;
  snapshots: string[];
  totals: string;
  checkpoint: string;
}

export function summarise(
  simulation: Simulation,
  files: RunFolder,
  snapshots: number,
  finished: boolean,
): Summary {
  const { steps, updates, stepSeconds } = simulation.history;
  return {
    finished,
    solver: simulation.parameters.solver,
    steps,
    time: simulation.time,
    updates,
    stepSeconds,
    passSeconds: simulation.timings(),
    drift: simulation.drift(),
    fallbackEnergy: fallbackShareOf(simulation.history.startTotals, simulation.totals()),
    events: simulation.events(),
    snapshots: Array.from({ length: snapshots }, (_, index) => firstFileOf(files.snapshot(index))),
    totals: files.totals,
    checkpoint: files.checkpoint,
  };
}

export function describeSummary(summary: Summary): string {
  const { solver, steps, time, updates, stepSeconds, snapshots } = summary;
  const drift = Object.entries(summary.drift).map(
    ([name, x]) => `${name} ${x && x.toExponential(1)}`,
  );
  const events = Object.entries(summary.events).map(([name, count]) => `${name} (${count})`);
  const { fallbackEnergy: share } = summary;
  const effect = share
    ? `; they ${share > 0 ? 'added' : 'took'} ${Math.abs(share).toExponential(1)} of the energy`
    : '';
  const rate = (updates / stepSeconds || 0).toExponential(2);
  return [
    `${solver} reached t = ${shortNumber(time)} in ${counted(steps, 'step')} and ${stepSeconds.toFixed(2)} s, at ${rate} updates per second.`,
    `Drift      ${drift.join(', ')}`,
    ...(events.length > 0 ? [`Fallbacks  ${events.join(', ')}${effect}`] : []),
    `Snapshots  ${snapshots[0]}${snapshots.length > 1 ? ` to ${snapshots.at(-1)}` : ''}`,
    `Totals     ${summary.totals}`,
  ].join('\n');
}
