import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { detectLaunch } from '../../../src/engine/mpi/launcher.ts';
import { tempFolder } from '../../support/folders.ts';
import { fromSource, needMpi } from '../../support/mpi.ts';

const openMpi = { OMPI_COMM_WORLD_RANK: '2', OMPI_COMM_WORLD_SIZE: '4' };
const srun = { SLURM_PROCID: '5', SLURM_STEP_NUM_TASKS: '8', SLURM_NTASKS: '8' };

test.for([
  ['no launcher', {}, undefined],
  ['Open MPI', openMpi, { rank: 2, size: 4 }],
  ['MPICH', { PMI_RANK: '0', PMI_SIZE: '3' }, { rank: 0, size: 3 }],
  ['srun', srun, { rank: 5, size: 8 }],
  ['PMIx', { PMIX_RANK: '1' }, { rank: 1, size: undefined }],
  ['mpirun inside Slurm', { ...srun, ...openMpi }, { rank: 2, size: 4 }],
  ['a batch script itself', { SLURM_PROCID: '0', SLURM_NTASKS: '8' }, undefined],
  ['one rank', { PMI_RANK: '0', PMI_SIZE: '1', PMIX_RANK: '0' }, undefined],
  ['separate tasks', { ...srun, HYDRO_MPI: 'off' }, undefined],
] as const)('the launcher is known from the environment: %s', ([, environment, expected]) => {
  const launch = detectLaunch(environment);
  expect(launch && { rank: launch.rank, size: launch.size }).toEqual(expected);
});

test.for(['Open MPI', 'MPICH'] as const)(
  'three ranks of %s exchange messages, and agree on errors',
  async (family, context) => {
    const launch = needMpi(context, family);
    const command = fromSource('test/engine/mpi/rank-script.ts');
    const { status, stdout, stderr } = await launch(3, command, {
      cwd: tempFolder(),
      wrap: ([launcher, ...rest]) => [launcher, '-bind-to', 'none', ...rest],
    });
    expect(status, stderr).toBe(0);
    const seen = {
      threads: Math.max(1, Math.floor(availableParallelism() / 3)),
      gathered: ['0.1', '0', '1.1', '-1', '2.1', '-2'],
      delivered: [true, true, true],
      whileOthersWait: 'RunError: é1',
      afterOthersFinish: 'InputError: é2',
      swallowed: 'RunError: é0',
      outOfStep: 'Error: The ranks are making different collective calls.',
      repeatedId: `${2n ** 63n}`,
    };
    expect(JSON.parse(stdout)).toEqual([seen, seen, seen]);
  },
);
