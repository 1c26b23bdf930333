/** Writes a run's snapshots, totals and checkpoints into its folder. All ranks make each call. */
import type { Totals } from '../core/solver.ts';
import { driftOf } from '../simulation/drift.ts';
import type { Warn } from '../simulation/messages.ts';
import { startCursor, type Cursor, type Recorder } from '../simulation/run-loop.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { writeCheckpointSet } from './checkpoint-set.ts';
import type { OutputState } from './checkpoint.ts';
import type { RunFolder } from './run-folder.ts';
import { firstFileOf, writeSnapshotSet } from './snapshot-set.ts';
import { TotalsFile } from './totals-file.ts';

export interface WriterListener {
  warn: Warn;
  wrote(path: string): void;
}

export class RunWriter implements Recorder {
  readonly cursor: Cursor;
  readonly #simulation: Simulation;
  readonly #files: RunFolder;
  readonly #listener: WriterListener;
  /** Kept by rank 0. */
  readonly #totals?: TotalsFile;

  constructor(
    simulation: Simulation,
    files: RunFolder,
    listener: WriterListener,
    resumed?: OutputState,
  ) {
    this.cursor = resumed?.cursor ?? startCursor();
    this.#simulation = simulation;
    this.#files = files;
    this.#listener = listener;
    if (simulation.ranks.rank > 0) return;
    this.#totals = new TotalsFile(files.totals, resumed?.totalsBytes ?? 0, listener.warn);
  }

  async snapshot(index: number): Promise<void> {
    const { parameters, steps, ranks } = this.#simulation;
    const path = this.#files.snapshot(index);
    const format = parameters.output_format;
    await writeSnapshotSet(path, this.#simulation.state(), { format, parameters, steps }, ranks);
    this.#listener.wrote(firstFileOf(path));
  }

  totals(totals: Totals, dt: number): void {
    const { steps: step, time, history } = this.#simulation;
    this.#totals?.add({ step, time, dt, totals, drift: driftOf(history.startTotals, totals) });
  }

  /** Lets a user follow the totals while the run goes on. */
  flush(): void {
    this.#totals?.flush();
  }

  /** Only where the run loop yields, or before or after it. */
  checkpoint(): void {
    const totalsBytes = this.#totals?.flush({ durably: true }) ?? 0;
    const checkpoint = {
      time: this.#simulation.time,
      simulation: this.#simulation.save(),
      output: { stem: this.#files.stem, cursor: this.cursor, totalsBytes },
    };
    writeCheckpointSet(this.#files.checkpoint, checkpoint, this.#simulation.ranks);
    this.#listener.wrote(this.#files.checkpoint);
  }

  /** Writes the state as it is, and returns its path. The last checkpoint stays. */
  async recordFailure(): Promise<string> {
    const { parameters, steps, ranks } = this.#simulation;
    const path = this.#files.failedState;
    this.flush();
    await writeSnapshotSet(path, this.#simulation.uncheckedState(), { parameters, steps }, ranks);
    return firstFileOf(path);
  }
}
