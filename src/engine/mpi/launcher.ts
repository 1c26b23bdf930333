/** Whether this process is one of several that an MPI launcher started. */

/** Whose binary interface a launcher's library has. Some launchers serve any. */
export type Family = 'Open MPI' | 'MPICH' | 'any';

export interface Launch {
  /** For messages. */
  launcher: string;
  family: Family;
  rank: number;
  /** Absent if the launcher does not say. */
  size?: number;
  /** Whether the ranks are the tasks of a Slurm step, whichever interface it gives them. */
  isSlurmStep: boolean;
}

/** `rank` and `size` name environment variables. */
interface Launcher {
  name: string;
  family: Family;
  rank: string;
  size?: string;
}

const srun: Launcher = {
  name: 'srun',
  family: 'any',
  rank: 'SLURM_PROCID',
  size: 'SLURM_STEP_NUM_TASKS',
};
const pmix: Launcher = { name: 'a PMIx launcher', family: 'any', rank: 'PMIX_RANK' };

/** srun comes last: in a Slurm job the others start their daemons with it, and pass on its variables. */
const launchers: Launcher[] = [
  {
    name: 'Open MPI',
    family: 'Open MPI',
    rank: 'OMPI_COMM_WORLD_RANK',
    size: 'OMPI_COMM_WORLD_SIZE',
  },
  {
    name: "MVAPICH's mpirun_rsh",
    family: 'MPICH',
    rank: 'MV2_COMM_WORLD_RANK',
    size: 'MV2_COMM_WORLD_SIZE',
  },
  { name: 'a PMI launcher', family: 'MPICH', rank: 'PMI_RANK', size: 'PMI_SIZE' },
  { name: 'a PMI launcher', family: 'MPICH', rank: 'PMI_ID' },
  { name: "Cray's PALS", family: 'MPICH', rank: 'PALS_RANKID' },
  { name: "Cray's aprun", family: 'MPICH', rank: 'ALPS_APP_PE' },
  { name: 'jsrun', family: 'Open MPI', rank: 'JSM_NAMESPACE_RANK', size: 'JSM_NAMESPACE_SIZE' },
  { name: 'Flux', family: 'any', rank: 'FLUX_TASK_RANK', size: 'FLUX_JOB_SIZE' },
  pmix,
  srun,
];

/** HYDRO_MPI is `off` for tasks that are separate runs. */
export function detectLaunch(environment: NodeJS.ProcessEnv): Launch | undefined {
  const isSet = ({ rank, size = rank }: Launcher): boolean =>
    Boolean(environment[rank] && environment[size]);
  let found = launchers.find(isSet);
  if (!found || environment.HYDRO_MPI === 'off') return undefined;
  // srun serves PMIx itself, and then knows the size too.
  const namespace = environment.PMIX_NAMESPACE ?? 'slurm';
  if (found === pmix && isSet(srun) && namespace.startsWith('slurm')) found = srun;

  const size = found.size ? Number(environment[found.size]) : undefined;
  if (size === 1) return undefined;
  const rank = Number(environment[found.rank]);
  const isSlurmStep = size === Number(environment.SLURM_STEP_NUM_TASKS);
  return { launcher: found.name, family: found.family, rank, size, isSlurmStep };
}
