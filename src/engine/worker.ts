/**
 * What a worker thread runs. It is JavaScript text, so that it starts alike from a checkout, an
 * installed package and a browser bundle.
 *
 * A job is a pass and a range of blocks, cut into one stretch for each thread. A thread works through
 * its own and then helps with the others. So threads stay far apart, and each finds in its cache what
 * it wrote in the pass before. A block is claimed by counting its stretch's `unclaimed` down; the job
 * cannot end before that block is done, so its description stays put meanwhile.
 */

/** Words of shared memory. Those that threads fight over have a cache line each. */
export const word = { pass: 0, job: 1, failed: 2, unfinished: 32 } as const;
/** The words of one stretch, and how many it takes to keep the next out of its cache line. */
export const stretch = { unclaimed: 0, end: 1, words: 32 } as const;

/** About 50 microseconds: longer than most gaps between passes, and short against a time slice. */
export const spinsBeforeSleep = 20_000;

export interface WorkerStart {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  passes: string[];
  thread: number;
  /** The first word of each stretch. */
  stretches: number[];
}

export const workerScript = `({ module, memory, passes, thread, stretches }) => {
  const words = new Int32Array(memory.buffer, 0, stretches.at(-1) + ${stretch.words});
  const ownFirst = [...stretches.slice(thread), ...stretches.slice(0, thread)];
  try {
    const { exports } = new WebAssembly.Instance(module, { engine: { memory, host() {} } });
    const functions = passes.map((name) => exports[name]);
    for (let job = 0; job >= 0; ) {
      for (const at of ownFirst) {
        let done = 0;
        for (let left; (left = Atomics.sub(words, at + ${stretch.unclaimed}, 1)) > 0; done++) {
          functions[words[${word.pass}]](words[at + ${stretch.end}] - left, thread);
        }
        if (done > 0 && Atomics.sub(words, ${word.unfinished}, done) === done) {
          Atomics.notify(words, ${word.unfinished});
        }
      }
      for (let spin = 0; spin < ${spinsBeforeSleep} && Atomics.load(words, ${word.job}) === job; spin++);
      Atomics.wait(words, ${word.job}, job);
      job = Atomics.load(words, ${word.job});
    }
  } catch {
    Atomics.store(words, ${word.failed}, 1);
  }
}`;
