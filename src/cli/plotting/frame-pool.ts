/**
 * Spreads a film's frames over the cores. The workers are processes and not threads, because the
 * guard round the HDF5 library goes by the processor time of its whole process.
 */
import type { Tinypool } from 'tinypool';
import type { EncodedFrame, FilmPlan } from '../../analysis/plot/film/frame.ts';
import type { FrameSource } from '../../analysis/plot/film/write.ts';
import type { Extents } from '../../analysis/plot/ranges.ts';
import { InputError, RunError } from '../../core/errors.ts';
import { memoryLimit } from '../../engine/machine/cgroup.ts';
import type { Warn } from '../../simulation/messages.ts';
import type { FigureRequest } from './figure.ts';
import { type FrameOutcome, type FrameTask, runFrameTask } from './frame-task.ts';

/** Fewer would not pay for a worker's start. */
const leastFramesPerWorker = 8;
/** A worker's peak over the memory after one frame, since it collects its garbage only now and then. */
const memoryMargin = 4;

/** An error loses its class on the way from a worker. */
function revived(error: Error): Error {
  const Kind = [InputError, RunError].find(({ name }) => name === error.name) ?? Error;
  return new Kind(error.message, { cause: error });
}

export class FramePool implements FrameSource {
  concurrency = 1;
  readonly #requests: readonly FigureRequest[];
  readonly #threads: number;
  readonly #warn: Warn;
  #workers?: Tinypool;

  constructor(requests: readonly FigureRequest[], threads: number, warn: Warn) {
    this.#requests = requests;
    this.#threads = threads;
    this.#warn = warn;
  }

  /** The first frame is measured here, which shows how much memory a worker will take. */
  async measure(index: number): Promise<Extents[]> {
    const extents = (await this.#run(index)) as Extents[];
    if (index === 0) await this.#startWorkers();
    return extents;
  }

  async encode(index: number, plan: FilmPlan): Promise<EncodedFrame> {
    return (await this.#run(index, plan)) as EncodedFrame;
  }

  async close(): Promise<void> {
    await this.#workers?.destroy();
  }

  async #run(index: number, plan?: FilmPlan): Promise<FrameOutcome['result']> {
    const task: FrameTask = { request: this.#requests[index], index, plan };
    const { result, warnings }: FrameOutcome = await (this.#workers
      ? this.#workers.run(task).catch((error: Error) => Promise.reject(revived(error)))
      : runFrameTask(task));
    warnings.forEach((warning) => this.#warn(warning));
    return result;
  }

  async #startWorkers(): Promise<void> {
    const count = Math.floor(
      Math.min(
        this.#threads,
        this.#requests.length / leastFramesPerWorker,
        memoryLimit().value / (memoryMargin * process.memoryUsage.rss()),
      ),
    );
    // A worker can load only the built package, not its TypeScript.
    if (count < 2 || import.meta.url.endsWith('.ts')) return;
    const { Tinypool } = await import('tinypool');
    this.#workers = new Tinypool({
      filename: new URL('frame-task.js', import.meta.url).href,
      name: runFrameTask.name,
      runtime: 'child_process',
      serialization: 'advanced',
      minThreads: count,
      maxThreads: count,
    });
    // One more than are at work, so that no worker waits while a frame is written.
    this.concurrency = count + 1;
  }
}
