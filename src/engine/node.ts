/** The engine's footing in Node. */
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { cachedOnDisk } from './cache.ts';
import { mostThreads } from './machine/address-space.ts';
import { guardMemory } from './machine/memory-guard.ts';
import type { Platform } from './platform.ts';
import { alone, type Ranks } from './ranks.ts';

/** `.ts` in a checkout and `.js` in an installed package. */
const extension = extname(fileURLToPath(import.meta.url));

/** A worker compiles one short script. By default V8 reserves 512 MiB of addresses for its code. */
const resourceLimits = { codeRangeSizeMb: 16 };

interface Options {
  /** All of them must make this call. */
  ranks?: Ranks;
  /** Hears of the machine's limits that a run comes near. */
  warn?(message: string): void;
}

export function nodePlatform(
  wantedThreads: number,
  { ranks = alone, warn = () => undefined }: Options = {},
): Platform {
  const threads = Math.min(wantedThreads, mostThreads());
  if (threads < wantedThreads) {
    warn(`The limit on address space (ulimit -v) leaves room for only ${threads} threads.`);
  }
  return {
    threads,
    ranks,
    allocate: guardMemory(ranks, warn),
    checked: process.env.HYDRO_CHECKED === '1',
    readModule(path) {
      const file = fileURLToPath(new URL(`../${path}${extension}`, import.meta.url));
      return { file, text: readFileSync(file, 'utf8') };
    },
    cached(program, build) {
      return cachedOnDisk(this, program, build);
    },
    async startThread(script, message) {
      const source = `(${script})(require('node:worker_threads').workerData)`;
      const worker = new Worker(source, {
        eval: true,
        workerData: message,
        execArgv: [],
        resourceLimits,
      });
      // The engine learns of a failure through shared memory, as it does not yield while it waits.
      worker.on('error', () => undefined).unref();
      return { stop: () => void worker.terminate() };
    },
  };
}
