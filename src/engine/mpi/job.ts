/** The processes that were started together: those of an MPI launcher, or this one alone. */
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../../core/errors.ts';
import { usableCores } from '../machine/cores.ts';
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

export const soleJob = (): Job => ({
  ranks: alone,
  get threads() {
    return usableCores();
  },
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
    threads: usableCores(ranks),
    together: (work) => ranks.together(work),
    leave: () => mpi.finalize(),
  };
}

/** For a fault that many ranks have: time for one to report it, before the launcher ends them all. */
export const waitForReport = (): Promise<void> => setTimeout(10_000);

async function connect({ launcher, family, rank, size }: Launch): Promise<Mpi> {
  const [{ librariesToTry }, { startMpi }] = await Promise.all([
    import('./find-library.ts'),
    import('./library.ts'),
  ]);
  try {
    const mpi = await startMpi(librariesToTry(family, process.env));
    // Another launcher's library makes each process a world of one, and reports no error.
    if (mpi.rank === rank && mpi.size > 1 && mpi.size === (size ?? mpi.size)) return mpi;
    mpi.finalize();
    throw new Error(
      `${mpi.library} does not see the other ranks, so it is not that of the launcher`,
    );
  } catch (cause) {
    if (rank > 0) await waitForReport();
    throw new InputError(
      `Started by ${launcher} as one of ${size ?? 'an unstated number of'} ranks, but MPI cannot be used: ${(cause as Error).message}. ` +
        "Set HYDRO_MPI to the path of the launcher's library, or to off if each task is a run of its own.",
      { cause },
    );
  }
}
