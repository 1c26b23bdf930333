/** Jobs of several ranks on this machine, and the comparison of their results. */
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, type TestContext } from 'vitest';
import { fieldsOf } from '../../src/simulation/check-state.ts';
import { outcomeOf, projectRoot, withTsx } from './cli.ts';
import { readParticles } from './gas.ts';
import { need, needProgram } from './needs.ts';

export const fromSource = (path: string) => [process.execPath, ...withTsx, projectRoot + path];
export const hydroCommand = fromSource('src/cli/main.ts');

/** More ranks than cores, in a container, with no traffic off the machine. */
const settings = {
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  OMPI_MCA_mpi_yield_when_idle: '1',
  OMPI_MCA_pml: 'ob1',
  OMPI_MCA_btl: 'self,vader',
  OMPI_MCA_btl_vader_single_copy_mechanism: 'none',
  OMPI_MCA_oob_tcp_if_include: 'lo',
  UCX_TLS: 'self,posix',
};

const launchers = {
  'Open MPI': ['mpirun.openmpi', 'orterun', 'prterun'],
  MPICH: ['mpiexec.mpich', 'mpiexec.hydra'],
};

/** Each rank leaves its process ID in the file `pid-RANK`. */
const notePid = ['sh', '-c', 'echo $$ > pid-$OMPI_COMM_WORLD_RANK$PMI_RANK; exec "$@"', 'sh'];

export const pidOfRank = (cwd: string, rank: number) =>
  Number(readFileSync(join(cwd, `pid-${rank}`), 'utf8'));

/** Gives a function that starts `command` on several ranks. `wrap` may change the launcher's own command. */
export function needMpi(context: TestContext, family: keyof typeof launchers = 'Open MPI') {
  const launcher = needProgram(context, ...launchers[family]);
  need(context, existsSync(`${projectRoot}node_modules/koffi`), 'the package koffi');
  return (ranks: number, command: string[], { cwd, env = {}, wrap = (all: string[]) => all }) => {
    const [program, ...args] = wrap([launcher, '-n', `${ranks}`, ...notePid, ...command]);
    const child = spawn(program, args, { cwd, env: { ...process.env, ...settings, ...env } });
    onTestFinished(() => void child.kill());
    return outcomeOf(child);
  };
}

/** As `needMpi`, for `hydro ...args --json`, which must succeed. */
export function needMpiHydro(...which: Parameters<typeof needMpi>) {
  const launch = needMpi(...which);
  return async (ranks: number, args: string[], options: Parameters<typeof launch>[2]) => {
    const { status, stdout, stderr } = await launch(
      ranks,
      [...hydroCommand, ...args, '--json'],
      options,
    );
    expect(status, stderr).toBe(0);
    return { ...JSON.parse(stdout), stderr };
  };
}

/** The largest difference in any field, over that field's largest value. IDs must match row by row. */
export async function differenceOf(pathA: string, pathB: string): Promise<number> {
  const [a, b] = [await readParticles(pathA), await readParticles(pathB)];
  expect(a.id).toEqual(b.id);
  const all = (gas) => [
    ...fieldsOf(gas),
    ...Object.values(gas.extras ?? {}).map(({ values }) => ({
      values: Float64Array.from(values, Number),
    })),
  ];
  const others = all(b);
  const differences = all(a).map(({ values }, field) => {
    const largest = (of: Float64Array) => of.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    const gap = largest(values.map((x, k) => x - others[field].values[k]));
    return gap === 0 ? 0 : gap / largest(values);
  });
  return Math.max(...differences, Math.abs(a.time - b.time) / (a.time || 1));
}

export const occurrences = (text: string, part: string) => text.split(part).length - 1;
