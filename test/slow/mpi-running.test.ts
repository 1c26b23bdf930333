/** A job's files, signals and failures. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { writeSnapshot } from '../../src/io/formats.ts';
import { hydro, hydroJson } from '../support/cli.ts';
import { outputIn } from '../support/faults.ts';
import { readParticles, runnable, tube } from '../support/gas.ts';
import {
  differenceOf,
  hydroCommand,
  needMpi,
  needMpiHydro,
  occurrences,
  pidOfRank,
} from '../support/mpi.ts';
import { needPython } from '../support/needs.ts';

const walled = 'solver = SPH\nprecision = double\nboundary_y = reflective\nsrc_const_acc_y = -1';
const patience = { timeout: 300_000, interval: 5 };

test.for([
  ['SIGKILL', 'checkpoint_seconds = 0.01'],
  ['SIGTERM', ''],
] as const)(
  '%s to one rank ends the job, and resume completes it',
  async ([signal, more], context) => {
    const [launch, mpiHydro] = [needMpi(context), needMpiHydro(context)];
    const { cwd, run, inOut } = await runnable(
      `${walled}\ntimestep = individual\ntmax = 0.3\ndt_out = 0.015\n${more}`,
      tube([32, 32]),
    );
    await mpiHydro(2, run('--out', 'unbroken'), { cwd });

    const job = launch(2, [...hydroCommand, ...run()], { cwd });
    await vi.waitUntil(() => existsSync(inOut('s-0003.1.hdf5')), patience);
    process.kill(pidOfRank(cwd, 1), signal);
    const { status, stderr } = await job;
    expect(status).toBe(signal === 'SIGKILL' ? 137 : 130);
    expect(occurrences(stderr, 'Continue with: hydro resume')).toBe(Number(signal === 'SIGTERM'));
    expect(existsSync(inOut('s-0020.0.hdf5'))).toBe(false);

    expect((await mpiHydro(2, ['resume', 'out'], { cwd })).finished).toBe(true);
    expect(outputIn(inOut('.'))).toEqual(outputIn(join(cwd, 'unbroken')));
  },
);

test('a run goes on through 1, 3, 2, 4 and 1 ranks', async (context) => {
  const mpiHydro = needMpiHydro(context);
  const { cwd, run, inOut } = await runnable(
    `${walled}\ntmax = 0.1\ndt_out = 0.02`,
    tube([32, 32], { tracers: { dye: ([x]) => x } }),
  );
  await hydroJson(run('--out', 'whole'), { cwd });
  await hydroJson(run('--set', 'tmax=0.02'), { cwd });
  for (const [k, ranks] of [3, 2, 4, 1].entries()) {
    await mpiHydro(ranks, ['resume', 'out', '--set', `tmax=${0.02 * (k + 2)}`], { cwd });
    const name = `s-000${k + 2}.h5`;
    expect(await differenceOf(inOut(name), join(cwd, 'whole', name))).toBeLessThan(1e-10);
  }
});

test('yt and our own commands open a set, and its files are guarded', async (context) => {
  const [mpiHydro, python] = [needMpiHydro(context), needPython(context, 'yt')];
  const { cwd, run, inOut } = await runnable('solver = SPH\nnsteps = 2', tube([12, 12, 12]));
  const { snapshots } = await mpiHydro(3, run(), { cwd });
  const script = `
import sys, yt
yt.set_log_level(50)
data = yt.load(sys.argv[1]).all_data()
print(len(data['gas', 'density']), round(float(data['PartType0', 'Masses'].sum()), 9))`;
  expect(execFileSync(python, ['-c', script, snapshots[1]], { cwd }).toString()).toBe('1728 1.0\n');
  expect((await hydroJson(['info', snapshots[1]], { cwd })).count).toBe(1728);
  expect((await hydro(['plot', snapshots[1], '-o', 'set.png'], { cwd })).status).toBe(0);
  await mpiHydro(2, ['run', 'params.txt', snapshots[1], '--out', 'next'], { cwd });

  const overInput = ['run', 'params.txt', 'out/s-0001.h5', '--out', 'out', '--force'];
  expect((await hydro(overInput, { cwd })).stderr).toMatch(/write over its own input/);
  rmSync(inOut('s.checkpoint-2/part-2'));
  for (const command of ['info', 'resume']) {
    expect((await hydro([command, 'out/s.checkpoint'], { cwd })).stderr).toMatch(/read .*part-2/);
  }
  await hydroJson(run('--force'), { cwd });
  // yt leaves an index of its own.
  const left = readdirSync(inOut('.')).filter((name) => !name.endsWith('.ewah'));
  expect(left.sort()).toEqual(['s-0000.h5', 's-0001.h5', 's-totals.csv', 's.checkpoint']);
});

const set = (setting: string) => ['run', 'params.txt', 'ic.h5', '--out', 'out', '--set', setting];

test.for([
  ['a mesh solver', set('solver=MUSCL'), 'is a mesh solver'],
  ['text output', set('output_format=text'), 'cannot write text'],
  ['text input', ['run', 'params.txt', 'ic.csv', '--out', 'out'], 'can share only HDF5'],
  ['a bad value on one rank', ['run', 'params.txt', 'bad.h5', '--out', 'out'], 'ID 60 has mass'],
  ['an unknown option', ['run', '--fast'], 'unknown option'],
  ['another command', ['ic', 'sod', '-o', 'out'], 'Only run and resume'],
] as const)('%s is refused once', async ([, args, message], context) => {
  const launch = needMpi(context);
  const { cwd, inOut } = await runnable('nsteps = 2');
  writeFileSync(join(cwd, 'ic.csv'), 'x,mass,pressure\n0.2,1,1\n0.7,1,1\n');
  const bad = tube();
  bad.mass[59] = -1;
  await writeSnapshot(join(cwd, 'bad.h5'), bad);
  const { status, stderr } = await launch(2, [...hydroCommand, ...args], { cwd });
  expect([status, occurrences(stderr, message)], stderr).toEqual([2, 1]);
  expect(existsSync(inOut('.'))).toBe(false);
});

test("a library that is not the launcher's does not start a run on every rank", async (context) => {
  const launch = needMpi(context);
  needMpi(context, 'MPICH');
  const { cwd, run, inOut } = await runnable('nsteps = 2');
  const env = { HYDRO_MPI: 'libmpich.so.12' };
  const { status, stderr } = await launch(2, [...hydroCommand, ...run()], { cwd, env });
  expect([status, occurrences(stderr, 'not that of the launcher')], stderr).toEqual([2, 1]);
  expect(existsSync(inOut('.'))).toBe(false);
});

test('a write that fails on one rank ends all, and the run can be resumed', async (context) => {
  const [launch, mpiHydro] = [needMpi(context), needMpiHydro(context)];
  const { cwd, run, inOut } = await runnable('solver = SPH\nnsteps = 4\nfoutput = 2');
  const obstacle = inOut('.s-0001.1.hdf5.partial');
  mkdirSync(obstacle, { recursive: true });
  const { status, stderr } = await launch(2, [...hydroCommand, ...run()], { cwd });
  expect([status, occurrences(stderr, 's-0001.1.hdf5')], stderr).toEqual([1, 1]);
  expect(existsSync(inOut('s.lock'))).toBe(false);
  rmSync(obstacle, { recursive: true });
  expect((await mpiHydro(3, ['resume', 'out'], { cwd })).steps).toBe(4);
  expect((await readParticles(inOut('s-0001.h5'))).count).toBe(64);
});

test("a run that fails names another rank's particle, and keeps the state", async (context) => {
  const launch = needMpi(context);
  const hot = tube([64], { internalEnergy: ([x]) => (Math.abs(x - 0.9) < 0.008 ? 100 : 1) });
  const { cwd, run, inOut } = await runnable('solver = SPH\ntmax = 1\ndt_min = 0.01', hot);
  const alone = await hydro(run('--out', 'alone'), { cwd });
  const [culprit] = /particle ID \d+/.exec(alone.stderr)!;
  const { status, stderr } = await launch(2, [...hydroCommand, ...run()], { cwd });
  expect([status, occurrences(stderr, culprit)], stderr).toEqual([1, 1]);
  expect(stderr).toContain('The last state is in out/s-failed.0.hdf5');
  expect((await readParticles(inOut('s-failed.h5'))).count).toBe(64);
});
