/** Drives the run loop for `run` and `resume`: files, checkpoints, signals and the display. */
import { setImmediate } from 'node:timers/promises';
import { RunError } from '../../core/errors.ts';
import type { Job } from '../../engine/mpi/job.ts';
import { overRanks } from '../../engine/ranks.ts';
import type { OutputState } from '../../io/checkpoint.ts';
import type { RunFolder } from '../../io/run-folder.ts';
import { RunWriter } from '../../io/run-writer.ts';
import { shortNumber } from '../../simulation/messages.ts';
import { runLoop } from '../../simulation/run-loop.ts';
import { Schedule } from '../../simulation/schedule.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { Interrupted, printResult, printWarning } from '../output.ts';
import { listenForStop, type StopRequest } from '../signals.ts';
import { Display } from './display.ts';
import { describeSummary, summarise, type Summary } from './summary.ts';

interface Options {
  json?: boolean;
  resumed?: OutputState;
}

/** Steps hold the thread, so signals are heard only in pauses, which come this often. */
const pauseMilliseconds = 50;

/** Closes the simulation, whatever happens. */
export async function conductRun(
  simulation: Simulation,
  files: RunFolder,
  job: Job,
  options: Options,
): Promise<void> {
  const display = new Display(simulation);
  const stop = listenForStop();
  let unlock: (() => void) | undefined;
  try {
    if (job.ranks.rank === 0) unlock = files.lock(display.warn);
    if (job.ranks.size > 1 && files.stem.includes('.')) {
      display.warn(
        `yt cannot open a set of files whose name, ${files.stem}, has a dot. Set basename.`,
      );
    }
    display.start();
    const writer = new RunWriter(simulation, files, display, options.resumed);
    // First of all, so that a run that has left any file can be resumed.
    writer.checkpoint();
    try {
      await job.together(() => runAndRecord(simulation, writer, display, stop));
    } catch (error) {
      throw await withFailedState(error, writer, job);
    }
    display.stop();

    const finished = new Schedule(simulation.parameters).isFinished(simulation);
    const summary = summarise(simulation, files, writer.cursor.snapshots, finished);
    printResult(options, summary, describeSummary(summary));
    if (!finished) {
      throw new Interrupted(
        `Interrupted at t = ${shortNumber(simulation.time)}. Continue with: hydro resume ${files.checkpoint}`,
      );
    }
    warnOfLeftOvers(summary, files);
  } finally {
    display.stop();
    stop.release();
    unlock?.();
    simulation.close();
  }
}

/** Goes on to the end, or until a signal stops it. */
async function runAndRecord(
  simulation: Simulation,
  writer: RunWriter,
  display: Display,
  stop: StopRequest,
): Promise<void> {
  // Clocks and signals differ between ranks, but all must act alike.
  const onAnyRank = (...flags: boolean[]): boolean[] =>
    overRanks(simulation.ranks, flags.map(Number), Math.max).map(Boolean);

  let lastCheckpoint = performance.now();
  let lastPause = lastCheckpoint;
  for await (const dt of runLoop(simulation, writer, writer.cursor)) {
    display.logStep(dt);
    const now = performance.now();
    const [checkpointDue, pauseDue] = onAnyRank(
      now - lastCheckpoint >= 1000 * simulation.parameters.checkpoint_seconds,
      now - lastPause >= pauseMilliseconds,
    );
    if (checkpointDue) {
      writer.checkpoint();
      lastCheckpoint = performance.now();
    }
    if (!pauseDue) continue;
    lastPause = now;
    writer.flush();
    display.update();
    // A signal is taken from the queue in the phase of the event loop before this one.
    await setImmediate();
    if (onAnyRank(stop.requested)[0]) break;
  }
  writer.checkpoint();
}

function warnOfLeftOvers({ snapshots }: Summary, files: RunFolder): void {
  const [leftOver] = files.existingSnapshots(snapshots.length);
  if (leftOver) printWarning(`The snapshots from ${leftOver} on are left from an earlier run.`);
}

async function withFailedState(error: unknown, writer: RunWriter, job: Job): Promise<unknown> {
  const path = await job.together(() => writer.recordFailure()).catch(() => undefined);
  if (!(error instanceof RunError && path)) return error;
  return new RunError(`${error.message} The last state is in ${path}.`, { cause: error });
}
