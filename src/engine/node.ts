/** The engine's footing in Node. */
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { cachedOnDisk } from './cache.ts';
import type { Platform } from './platform.ts';

/** `.ts` in a checkout and `.js` in an installed package. */
const extension = extname(fileURLToPath(import.meta.url));

export function nodePlatform(threads: number): Platform {
  return {
    threads,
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
      const worker = new Worker(source, { eval: true, workerData: message, execArgv: [] });
      // The engine learns of a failure through shared memory, as it does not yield while it waits.
      worker.on('error', () => undefined).unref();
      return { stop: () => void worker.terminate() };
    },
  };
}
