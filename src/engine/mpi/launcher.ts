/** Whether this process is one of several that an MPI launcher started. */

export interface Launch {
  /** For messages. */
  launcher: string;
  rank: number;
  /** Absent if the launcher does not say. */
  size?: number;
  /** The libraries to try, in order. */
  libraries: string[];
}

const openMpi = ['libmpi.so.40', 'libmpi.40.dylib'];
/** Intel MPI, MVAPICH and Cray MPICH keep to MPICH's binary interface. */
const mpich = ['libmpi.so.12', 'libmpich.so.12', 'libmpi_cray.so.12', 'libmpi.12.dylib'];
/** A launcher that serves any library: the unversioned name is that of the loaded module. */
const either = ['libmpi.so', ...openMpi, ...mpich];

/** Slurm comes late, since mpirun inside a Slurm job passes on the variables of its own step. */
const launchers = [
  { name: 'Open MPI', rank: 'OMPI_COMM_WORLD_RANK', size: 'OMPI_COMM_WORLD_SIZE', tries: openMpi },
  { name: 'a PMI launcher', rank: 'PMI_RANK', size: 'PMI_SIZE', tries: [...mpich, ...openMpi] },
  { name: 'srun', rank: 'SLURM_PROCID', size: 'SLURM_STEP_NUM_TASKS', tries: either },
  { name: 'a PMIx launcher', rank: 'PMIX_RANK', tries: either },
];

/** HYDRO_MPI may name the library, or be `off` for tasks that are separate runs. */
export function detectLaunch(environment: NodeJS.ProcessEnv): Launch | undefined {
  const choice = environment.HYDRO_MPI;
  const found = launchers.find(({ rank, size = rank }) => environment[rank] && environment[size]);
  if (!found || choice === 'off') return undefined;
  const size = found.size ? Number(environment[found.size]) : undefined;
  if (size === 1) return undefined;
  const rank = Number(environment[found.rank]);
  return { launcher: found.name, rank, size, libraries: choice ? [choice] : found.tries };
}
