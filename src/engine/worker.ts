/**
 * What a worker thread runs. It is JavaScript text, so that it starts alike from a checkout, an
 * installed package and a browser bundle.
 *
 * A job is a pass and a range of blocks. A thread claims a block by counting `unclaimed` down; the
 * job cannot end before that block is done, so its description stays put meanwhile.
 */

/** Words of shared memory. Those that threads fight over have a cache line each. */
export const word = { pass: 0, end: 1, job: 2, failed: 3, unclaimed: 16, unfinished: 32 } as const;

/** About 50 microseconds: longer than most gaps between passes, and short against a time slice. */
export const spinsBeforeSleep = 20_000;

export interface WorkerStart {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  passes: string[];
  thread: number;
}

export const workerScript = `({ module, memory, passes, thread }) => {
  const words = new Int32Array(memory.buffer, 0, 64);
  try {
    const { exports } = new WebAssembly.Instance(module, { engine: { memory, host() {} } });
    const functions = passes.map((name) => exports[name]);
    for (let job = 0; job >= 0; ) {
      for (let left; (left = Atomics.sub(words, ${word.unclaimed}, 1)) > 0; ) {
        functions[words[${word.pass}]](words[${word.end}] - left, thread);
        if (Atomics.sub(words, ${word.unfinished}, 1) === 1) Atomics.notify(words, ${word.unfinished});
      }
      for (let spin = 0; spin < ${spinsBeforeSleep} && Atomics.load(words, ${word.job}) === job; spin++);
      Atomics.wait(words, ${word.job}, job);
      job = Atomics.load(words, ${word.job});
    }
  } catch {
    Atomics.store(words, ${word.failed}, 1);
  }
}`;
