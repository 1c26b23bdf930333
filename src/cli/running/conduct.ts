/** Drives the run loop for `run` and `resume`: files, checkpoints, signals and the display. */
import { setImmediate } from 'node:timers/promises';
import { RunError } from '../../core/errors.ts';
import type { OutputState } from '../../io/checkpoint.ts';
import type { RunFolder } from '../../io/run-folder.ts';
import { RunWriter } from '../../io/run-writer.ts';
import { shortNumber } from '../../simulation/messages.ts';
import { runLoop } from '../../simulation/run-loop.ts';
import { Schedule } from '../../simulation/schedule.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { Interrupted, printResult, printWarning } from '../output.ts';
import { Display } from './display.ts';
import { describeSummary, summarise, type Summary } from './summary.ts';

interface Options {
  json?: boolean;
  resumed?: OutputState;
}

/** Steps hold the thread, so signals are heard only in pauses, which come this often. */
const pauseMilliseconds = 50;
const notableDrift = 0.01;

/** Closes the simulation, whatever happens. */
export async function conductRun(
  simulation: Simulation,
  files: RunFolder,
  options: Options,
): Promise<void> {
  const display = new Display(simulation);
  const stop = listenForStop();
  let unlock: (() => void) | undefined;
  try {
    unlock = files.lock(display.warn);
    display.start();
    const writer = new RunWriter(simulation, files, display, options.resumed);
    const finished = await runAndRecord(simulation, writer, display, stop);
    display.stop();

    const summary = summarise(simulation, files, writer.cursor.snapshots, finished);
    printResult(options, summary, describeSummary(summary));
    if (!finished) {
      throw new Interrupted(
        `Interrupted at t = ${shortNumber(simulation.time)}. Continue with: hydro resume ${files.checkpoint}`,
      );
    }
    warnAboutResult(summary, files);
  } finally {
    display.stop();
    stop.release();
    unlock?.();
    simulation.close();
  }
}

/** False if a signal stopped the run before its end. */
async function runAndRecord(
  simulation: Simulation,
  writer: RunWriter,
  display: Display,
  stop: { requested: boolean },
): Promise<boolean> {
  // First of all, so that a run that has left any file can be resumed.
  writer.checkpoint();
  let lastCheckpoint = performance.now();
  let lastPause = lastCheckpoint;
  try {
    for await (const dt of runLoop(simulation, writer, writer.cursor)) {
      display.logStep(dt);
      const now = performance.now();
      if (now - lastCheckpoint >= 1000 * simulation.parameters.checkpoint_seconds) {
        writer.checkpoint();
        lastCheckpoint = performance.now();
      }
      if (now - lastPause < pauseMilliseconds) continue;
      lastPause = now;
      writer.flush();
      display.update();
      // A signal is taken from the queue in the phase of the event loop before this one.
      await setImmediate();
      if (stop.requested) break;
    }
    writer.checkpoint();
  } catch (error) {
    throw await withFailedState(error, writer);
  }
  return new Schedule(simulation.parameters).isFinished(simulation);
}

function warnAboutResult({ drift, snapshots }: Summary, files: RunFolder): void {
  if (drift.energy > notableDrift) {
    printWarning(
      `The energy drifted by ${(100 * drift.energy).toFixed(1)}%. A smaller ccfl reduces that.`,
    );
  }
  const [leftOver] = files.existingSnapshots(snapshots.length);
  if (leftOver) printWarning(`The snapshots from ${leftOver} on are left from an earlier run.`);
}

async function withFailedState(error: unknown, writer: RunWriter): Promise<unknown> {
  const path = await writer.recordFailure().catch(() => undefined);
  if (!(error instanceof RunError && path)) return error;
  return new RunError(`${error.message} The last state is in ${path}.`, { cause: error });
}

function listenForStop(): { requested: boolean; release(): void } {
  const signals = ['SIGINT', 'SIGTERM'] as const;
  const request = (): void => void (stop.requested = true);
  const stop = {
    requested: false,
    release: () => signals.forEach((signal) => process.off(signal, request)),
  };
  signals.forEach((signal) => process.on(signal, request));
  return stop;
}
