/** The result does not depend on the number of ranks, nor on the network between them. */
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, type TestContext } from 'vitest';
import { hydroJson } from '../support/cli.ts';
import { outputIn } from '../support/faults.ts';
import { tempFolder } from '../support/folders.ts';
import { differenceOf, needMpiHydro } from '../support/mpi.ts';
import { need, needProgram } from '../support/needs.ts';

const cases = {
  Sod: 'sod --dim 2 --n 64',
  'Sedov with individual steps': 'sedov --dim 3 --n 16 --set timestep=individual',
  'colliding streams, with output fields':
    'noh --dim 2 --n 24 --set output_fields=Vorticity,TimeStep',
  'closed faces, walls and individual steps':
    'sedov --dim 2 --n 24 --set jitter=0.1 --set boundary=reflective --set solver=MFC --set timestep=individual',
  'walls and gravity': 'rayleigh-taylor --dim 2 --n 24 --set tmax=1 --set solver=SPHENIX',
};

async function prepared(problem: string) {
  const cwd = tempFolder();
  const files = ['-o', 'ic.h5', '--params', 'p.txt'];
  await hydroJson(['ic', ...problem.split(' '), '--set', 'precision=double', ...files], { cwd });
  const run = (out: string) => ['run', 'p.txt', 'ic.h5', '--set', 'basename=s', '--out', out];
  return { cwd, run };
}

test.for(Object.entries(cases))('%s on 1, 2, 3 and 4 ranks', async ([name, problem], context) => {
  const mpiHydro = needMpiHydro(context);
  const { cwd, run } = await prepared(problem);
  const one = await mpiHydro(1, run('1'), { cwd });
  for (const ranks of [2, 3, 4]) {
    const many = await mpiHydro(ranks, run(`${ranks}`), { cwd });
    const [a, b] = [one, many].map(({ snapshots }) => join(cwd, snapshots.at(-1)));
    const difference = await differenceOf(a, b);
    console.log(`${name}, ${ranks} ranks, ${many.steps} steps: ${difference.toExponential(1)}`);
    expect.soft(difference).toBeLessThan(1e-10);
    expect.soft([many.steps, many.updates]).toEqual([one.steps, one.updates]);
  }
});

test('MPICH, and two threads in each rank, give the bytes that Open MPI gives', async (context) => {
  const [openMpi, mpich] = [needMpiHydro(context), needMpiHydro(context, 'MPICH')];
  const { cwd, run } = await prepared(`${cases.Sod} --set nsteps=10`);
  await openMpi(2, [...run('a'), '--threads', '1'], { cwd });
  await mpich(2, [...run('b'), '--threads', '2'], { cwd });
  expect(outputIn(join(cwd, 'b'))).toEqual(outputIn(join(cwd, 'a')));
});

/** Two network namespaces, joined by one cable and to nothing else. */
function needTwoHosts(context: TestContext) {
  const program = needProgram(context, 'ip');
  const ip = (words: string) => execFileSync(program, words.split(' '), { encoding: 'utf8' });
  const [near, far] = ['near', 'far'].map((name) => `hydro-${process.pid}-${name}`);
  for (const name of [near, far]) {
    const made = spawnSync(program, ['netns', 'add', name]).status === 0;
    need(context, made, 'the right to make network namespaces');
    onTestFinished(() => void ip(`netns delete ${name}`));
  }
  ip(`-n ${near} link add cable type veth peer name cable netns ${far}`);
  [near, far].forEach((name, k) => {
    ip(`-n ${name} address add 10.0.0.${k + 1}/24 dev cable`);
    for (const device of ['lo', 'cable']) ip(`-n ${name} link set ${device} up`);
  });
  const bytesReceived = () =>
    JSON.parse(ip(`-n ${far} -json -statistics link show cable`))[0].stats64.rx.bytes;
  return { program, near, far, bytesReceived };
}

test('ranks on two hosts, over TCP, give the bytes of a local run', async (context) => {
  const mpiHydro = needMpiHydro(context);
  const { program, near, far, bytesReceived } = needTwoHosts(context);
  const { cwd, run } = await prepared(cases.Sod);
  // Stands in for ssh.
  const agent = join(cwd, 'agent');
  writeFileSync(
    agent,
    `#!/bin/sh\nshift\nexec ${program} netns exec ${far} unshare --uts sh -c "hostname far; $*"\n`,
  );
  chmodSync(agent, 0o755);

  await mpiHydro(2, run('local'), { cwd });
  await mpiHydro(2, run('apart'), {
    cwd,
    wrap: ([launcher, ...rest]) => [
      ...[program, 'netns', 'exec', near],
      ...[launcher, '--host', '10.0.0.1,10.0.0.2', '--bind-to', 'none', ...rest],
    ],
    env: {
      OMPI_MCA_plm_rsh_agent: agent,
      OMPI_MCA_btl: 'self,tcp',
      OMPI_MCA_btl_tcp_if_include: 'cable',
      OMPI_MCA_oob_tcp_if_include: 'cable',
    },
  });
  expect(outputIn(join(cwd, 'apart'))).toEqual(outputIn(join(cwd, 'local')));
  console.log(`${bytesReceived()} bytes crossed the cable.`);
  expect(bytesReceived()).toBeGreaterThan(1e6);
});
