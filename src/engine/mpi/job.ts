/** The processes that were started together: those of an MPI launcher, or this one alone. */
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism, hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { InputError } from '../../core/errors.ts';
import { alone, type Ranks } from '../ranks.ts';
import { detectLaunch, type Launch } from './launcher.ts';
import type { Mpi } from './library.ts';

export interface Job {
  ranks: Ranks;
  /** This process's share of the cores. */
  threads: number;
  /**
   * Runs `work` on all ranks. If it throws on any, all throw the error of the lowest rank that
   * failed, and can then use collectives again.
   */
  together<T>(work: () => Promise<T>): Promise<T>;
  /** Waits for all ranks. MPI cannot be used afterwards. */
  leave(): void;
}

/** Time for rank 0 to report a fault that all ranks have, and for the launcher to end the rest. */
const graceMilliseconds = 10_000;

export const soleJob = (): Job => ({
  ranks: alone,
  threads: availableParallelism(),
  together: (work) => work(),
  leave: () => undefined,
});

/** MPI is loaded only under a launcher. There, it works or nothing runs. */
export async function joinJob(): Promise<Job> {
  const launch = detectLaunch(process.env);
  if (!launch) return soleJob();
  const mpi = await connect(launch);
  const ranks = new (await import('./mpi-ranks.ts')).MpiRanks(mpi);
  return {
    ranks,
    threads: shareOfCores(ranks),
    together: (work) => ranks.together(work),
    leave: () => mpi.finalize(),
  };
}

async function connect({ launcher, rank, size, libraries }: Launch): Promise<Mpi> {
  try {
    const mpi = await (await import('./library.ts')).startMpi(libraries);
    if (mpi.size === (size ?? mpi.size) && mpi.rank === rank) return mpi;
    mpi.finalize();
    throw new Error('the library does not see the other ranks, so it is not that of the launcher');
  } catch (cause) {
    if (rank > 0) await setTimeout(graceMilliseconds);
    throw new InputError(
      `Started by ${launcher} as one of ${size ?? 'several'} ranks, but MPI cannot be used: ${(cause as Error).message}. ` +
        "Set HYDRO_MPI to the path of the launcher's library, or to off if the tasks are separate runs.",
      { cause },
    );
  }
}

/** The launcher may have bound each rank to some cores. Ranks with the same ones divide them. */
function shareOfCores(ranks: Ranks): number {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  const place = crc32(`${hostname()} ${/^Cpus_allowed:.*/m.exec(status)}`);
  const sharers = ranks.gather([place]).filter((other) => other === place).length;
  return Math.max(1, Math.floor(availableParallelism() / sharers));
}
