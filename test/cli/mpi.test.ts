import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hydro, hydroJson, spawnHydro } from '../support/cli.ts';
import { readParticles, runnable, tube } from '../support/gas.ts';
import { expectLabelsFollowIds, labelled } from '../support/labels.ts';
import { differenceOf, needMpi, needMpiHydro, occurrences } from '../support/mpi.ts';

test('two ranks run as one process does, and one process resumes their run', async (context) => {
  const mpiHydro = needMpiHydro(context);
  const gas = labelled(tube([128]));
  gas.position[3] += 1;
  gas.position[3 * 100] -= 1;
  const { cwd, run, inOut } = await runnable(
    'solver = SPH\nprecision = double\ntmax = 0.1\ndt_out = 0.05',
    gas,
  );
  const whole = await hydroJson(run('--out', 'whole'), { cwd });
  const half = await mpiHydro(2, run('--set', 'tmax=0.05'), { cwd });

  expect(occurrences(half.stderr, 'wrapped 2 particles')).toBe(1);
  expect(half.snapshots).toEqual(['out/s-0000.0.hdf5', 'out/s-0001.0.hdf5']);
  expect(readdirSync(inOut('.')).sort()).toEqual([
    ...['s-0000.0.hdf5', 's-0000.1.hdf5', 's-0001.0.hdf5', 's-0001.1.hdf5'],
    ...['s-totals.csv', 's.checkpoint', 's.checkpoint-2'],
  ]);

  const rest = await hydroJson(['resume', 'out', '--set', 'tmax=0.1', '--threads', '1'], { cwd });
  expect([rest.steps, rest.updates]).toEqual([whole.steps, whole.updates]);
  expect(existsSync(inOut('s.checkpoint-2'))).toBe(false);
  for (const name of ['s-0000.h5', 's-0001.h5', 's-0002.h5']) {
    expect(await differenceOf(inOut(name), join(cwd, 'whole', name))).toBeLessThan(1e-10);
    expectLabelsFollowIds(await readParticles(inOut(name)), gas);
  }
});

test('under a launcher with no usable library, nothing runs', async () => {
  const { cwd, run, inOut } = await runnable('nsteps = 1');
  const env = { ...process.env, PMI_RANK: '0', PMI_SIZE: '4', HYDRO_MPI: join(cwd, 'absent.so') };
  const { status, stderr } = await spawnHydro(run(), { cwd, env }).outcome;
  expect(stderr).toMatch(/one of 4 ranks, but MPI cannot be used: .*(absent\.so|koffi).*HYDRO_MPI/);
  expect(status).toBe(2);
  expect(existsSync(inOut('.'))).toBe(false);
});

test('a world of one is not trusted where the launcher gives no size', async (context) => {
  needMpi(context, 'MPICH');
  const { cwd, run, inOut } = await runnable('nsteps = 1');
  const env = { ...process.env, PMIX_RANK: '0', HYDRO_MPI: 'libmpich.so.12', UCX_TLS: 'self' };
  const { status, stderr } = await spawnHydro(run(), { cwd, env }).outcome;
  expect(stderr).toMatch(/libmpich.so.12 does not see the other ranks/);
  expect([status, existsSync(inOut('.'))]).toEqual([2, false]);
});

test('commands that need no MPI work in the shell of srun --pty, but not on every task', async () => {
  const { cwd } = await runnable('');
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('HYDRO_MPI', join(cwd, 'absent.so'));
  vi.stubEnv('SLURM_STEP_NUM_TASKS', '4');
  vi.stubEnv('SLURM_PROCID', '0');
  for (const args of [['--version'], ['run', '--help'], ['help', 'resume'], ['info', 'ic.h5']]) {
    expect((await hydro(args, { cwd })).status).toBe(0);
  }
  vi.stubEnv('SLURM_PROCID', '1');
  expect(await hydro(['info', 'ic.h5'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Only run and resume/),
  });
});
