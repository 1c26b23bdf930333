/** The one run loop, for any solver. It knows nothing of files, terminals or signals. */
import type { Totals } from '../core/solver.ts';
import { Schedule } from './schedule.ts';
import type { Simulation } from './simulation.ts';

/** What has been put out so far. A checkpoint keeps it, so that nothing is repeated or missed. */
export interface Cursor {
  snapshots: number;
  /** The step of the last snapshot and of the last row of totals; -1 before the first. */
  snapshotStep: number;
  totalsStep: number;
}

export const startCursor = (): Cursor => ({ snapshots: 0, snapshotStep: -1, totalsStep: -1 });

export interface Recorder {
  /** Stores the simulation's present state under this number. */
  snapshot(index: number): void | Promise<void>;
  totals(totals: Totals, dt: number): void;
}

/**
 * Runs to the end that the parameters set, and keeps `cursor` up to date. It yields each step's
 * length once that step's output is complete, which is where a caller may checkpoint, draw or stop.
 */
export async function* runLoop(
  simulation: Simulation,
  recorder: Recorder,
  cursor = startCursor(),
): AsyncGenerator<number, void> {
  const schedule = new Schedule(simulation.parameters);
  const { nstep_log } = simulation.parameters;

  const recordTotals = (dt: number): void => {
    if (cursor.totalsStep === simulation.steps) return;
    recorder.totals(simulation.totals(), dt);
    cursor.totalsStep = simulation.steps;
  };
  const recordAll = async (dt: number): Promise<void> => {
    recordTotals(dt);
    await recorder.snapshot(cursor.snapshots);
    cursor.snapshots++;
    cursor.snapshotStep = simulation.steps;
  };

  if (cursor.snapshots === 0) await recordAll(0);

  while (!schedule.isFinished(simulation)) {
    const stop = schedule.nextStop(simulation.time);
    const { dt, totalsDue } = simulation.step(stop);
    const { time, steps } = simulation;
    if (time >= stop || schedule.isSnapshotStep(steps) || schedule.isFinished(simulation)) {
      await recordAll(dt);
    } else if (nstep_log > 0 ? steps % nstep_log === 0 : totalsDue) {
      recordTotals(dt);
    }
    yield dt;
  }

  // A resumed run may have been told to end where it stands.
  if (cursor.snapshotStep !== simulation.steps) await recordAll(0);
}
