import { join } from 'node:path';
import { expect, test } from 'vitest';
import { usableCores } from '../../../src/engine/machine/cores.ts';
import { librariesToTry } from '../../../src/engine/mpi/find-library.ts';
import { detectLaunch } from '../../../src/engine/mpi/launcher.ts';
import { tempFolder } from '../../support/folders.ts';
import { fromSource, needMpi } from '../../support/mpi.ts';

const openMpi = { OMPI_COMM_WORLD_RANK: '2', OMPI_COMM_WORLD_SIZE: '4' };
const srun = { SLURM_PROCID: '5', SLURM_STEP_NUM_TASKS: '8', SLURM_NTASKS: '8' };
/** The step in which another launcher has started its daemon, on one node. */
const daemon = { SLURM_PROCID: '0', SLURM_STEP_NUM_TASKS: '1' };

test.for([
  ['no launcher', {}, undefined],
  ['Open MPI', openMpi, { rank: 2, size: 4 }],
  ['MPICH', { PMI_RANK: '0', PMI_SIZE: '3' }, { rank: 0, size: 3 }],
  ['srun', srun, { rank: 5, size: 8 }],
  ['PMIx', { PMIX_RANK: '1' }, { rank: 1, size: undefined }],
  ['mpirun inside Slurm', { ...srun, ...openMpi }, { rank: 2, size: 4 }],
  ['MPICH through a port', { PMI_ID: '1', PMI_PORT: 'a:1' }, { rank: 1, size: undefined }],
  ['that inside Slurm', { ...daemon, PMI_ID: '1' }, { rank: 1, size: undefined }],
  [
    'prterun inside Slurm',
    { ...daemon, PMIX_RANK: '3', PMIX_NAMESPACE: 'prterun-a-1@1' },
    { rank: 3, size: undefined },
  ],
  [
    'srun with PMIx',
    { ...srun, PMIX_RANK: '5', PMIX_NAMESPACE: 'slurm.pmix.7.0' },
    { rank: 5, size: 8 },
  ],
  ['one task of that', { ...daemon, PMIX_RANK: '0', PMIX_NAMESPACE: 'slurm.pmix.7.0' }, undefined],
  ['mpirun_rsh', { MV2_COMM_WORLD_RANK: '1', MV2_COMM_WORLD_SIZE: '2' }, { rank: 1, size: 2 }],
  ['PALS', { PALS_RANKID: '0' }, { rank: 0, size: undefined }],
  ['aprun', { ALPS_APP_PE: '2' }, { rank: 2, size: undefined }],
  ['jsrun', { JSM_NAMESPACE_RANK: '1', JSM_NAMESPACE_SIZE: '6' }, { rank: 1, size: 6 }],
  ['Flux', { FLUX_TASK_RANK: '1', FLUX_JOB_SIZE: '2' }, { rank: 1, size: 2 }],
  ['a batch script itself', { SLURM_PROCID: '0', SLURM_NTASKS: '8' }, undefined],
  ['one rank', { PMI_RANK: '0', PMI_SIZE: '1', PMIX_RANK: '0' }, undefined],
  ['separate tasks', { ...srun, HYDRO_MPI: 'off' }, undefined],
] as const)('the launcher is known from the environment: %s', ([, environment, expected]) => {
  const launch = detectLaunch(environment);
  expect(launch && { rank: launch.rank, size: launch.size }).toEqual(expected);
});

test('the library installed with the launcher is tried first', () => {
  const root = tempFolder({
    'conda/bin/mpiexec': '',
    'conda/lib/libmpi.so.12': '',
    'module/lib64/libmpi.so.12': '',
  });
  const PATH = join(root, 'conda/bin');
  const first = (environment, ...ancestors: string[]) =>
    librariesToTry('MPICH', environment, ['/bin/sh', ...ancestors])[0];
  expect(first({ PATH })).toBe(join(root, 'conda/lib/libmpi.so.12'));
  expect(first({ PATH }, join(root, 'module/bin/hydra_pmi_proxy'))).toBe(
    join(root, 'module/lib64/libmpi.so.12'),
  );
  expect(first({ PATH }, join(root, 'system/bin/hydra_pmi_proxy'))).toBe('libmpi.so.12');
  expect(first({ PATH, HYDRO_MPI: 'chosen.so' })).toBe('chosen.so');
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
      threads: Math.max(1, Math.floor(usableCores() / 3)),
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
