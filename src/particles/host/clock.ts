/** When steps end: all together, or each particle's in its own time. */
import { RunError } from '../../core/errors.ts';
import type { StepReport } from '../../core/solver.ts';
import { failureOfLeast } from './culprits.ts';
import type { Run } from './run.ts';

export interface Clock {
  /** Finds densities and rates now, without moving. */
  look(): void;
  step(stopTime: number): StepReport;
}

/** A step this short, next to the length of the run, would never get to its end. */
const collapsedShare = 1e-10;

export function checkStep(run: Run, dt: number, time: number, stopTime: number): void {
  const span = Math.max(
    time - run.frame.startTime,
    Number.isFinite(stopTime) ? stopTime - time : 0,
  );
  if (!(dt > collapsedShare * span && time + dt > time)) {
    const what = `needs a time step of ${dt.toExponential(2)}, too short for the run ever to end.`;
    throw failureOfLeast(run, 'stableStep', time, `${what} Look at the gas around it.`);
  }
  if (dt === Infinity && stopTime === Infinity) {
    throw new RunError(
      'Nothing limits the time step: the gas is cold and at rest. Set tmax or force_dt.',
    );
  }
}

/** Shortens the stable steps of the active particles for gas that they would meet in `longestStep`. */
export function limitForApproach(run: Run, pieces: number, longestStep: number): void {
  run.control({ longestStep });
  run.engine.run('approach', pieces);
}
