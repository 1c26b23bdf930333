/** Stops the HDF5 library where a damaged file has sent it into a loop without end. */
import { createContext, Script } from 'node:vm';
import { library } from './library.ts';

/** Only a script can be given a time limit, and that holds for all that it calls. */
const call = new Script('work()');
const context = createContext({});

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const wallSeconds = (): number => performance.now() / 1000;

let lastRead = 0;

/** For reads that do not go through the library. */
export const noteRead = (): void => void (lastRead = wallSeconds());

const files = library.FS as unknown as { read(...args: unknown[]): number };
const { read } = files;
files.read = (...args) => {
  const bytes = read(...args);
  noteRead();
  return bytes;
};

export class Stalled extends Error {}

/**
 * Throws `Stalled` if `work` spends `idleSeconds` of processor time without reading. A slow disk or a
 * busy machine is no stall: then `work` is cut off, `reset` is called, and it gets longer.
 */
export function withWatchdog<T>(work: () => T, idleSeconds: () => number, reset: () => void): T {
  for (let seconds = 2 * idleSeconds(); ; seconds = 4 * Math.max(seconds, idleSeconds())) {
    noteRead();
    const [start, cpuAtStart] = [lastRead, cpuSeconds()];
    try {
      context.work = work;
      const timeout = Math.min(Math.ceil(1000 * seconds), 2 ** 31);
      return call.runInContext(context, { timeout, displayErrors: false });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      reset();
      // Asking for the processor's time at every read would be slow, so this is the least it can be.
      const sinceRead = Math.min(
        wallSeconds() - lastRead,
        cpuSeconds() - cpuAtStart - (lastRead - start),
      );
      if (sinceRead > idleSeconds()) throw new Stalled();
    } finally {
      context.work = undefined;
    }
  }
}
