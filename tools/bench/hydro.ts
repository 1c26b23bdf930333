/** hydro, run as a user runs it. */
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execute } from './measure.ts';
import type { Finished } from './measure.ts';

export interface Problem {
  initial: string;
  parameters: string;
}

/** One run of either program. */
export interface Timed extends Finished {
  updates: number;
  stepSeconds: number;
  lastSnapshot: string;
  passSeconds?: Record<string, number>;
}

export const launcher = fileURLToPath(new URL('../../bin/hydro.js', import.meta.url));

/** `under` is a command to start it with, such as mpirun. */
export function hydro(args: string[], folder: string, under: string[] = []): Promise<Finished> {
  const [command, ...rest] = [...under, process.execPath, launcher, ...args];
  return execute(command, rest, folder);
}

export async function makeProblem(name: string, n: number, folder: string): Promise<Problem> {
  const [initial, parameters] = ['h5', 'txt'].map((end) => join(folder, `${name}-${n}.${end}`));
  const size = ['--dim', '3', '--n', String(n)];
  await hydro(['ic', name, ...size, '-o', initial, '--params', parameters, '--force'], folder);
  return { initial, parameters };
}

export async function runHydro(
  { initial, parameters }: Problem,
  settings: Record<string, string | number>,
  threads: number,
  folder: string,
  under?: string[],
): Promise<Timed> {
  const sets = Object.entries(settings).flatMap(([key, value]) => ['--set', `${key}=${value}`]);
  const out = ['--out', mkdtempSync(join(folder, 'hydro-'))];
  const args = [
    'run',
    parameters,
    initial,
    ...sets,
    ...out,
    '--threads',
    String(threads),
    '--json',
  ];
  const finished = await hydro(args, folder, under);
  const { updates, stepSeconds, passSeconds, snapshots } = JSON.parse(finished.output);
  return { ...finished, updates, stepSeconds, passSeconds, lastSnapshot: snapshots.at(-1) };
}

export const rateOf = ({ updates, stepSeconds }: Timed): number => updates / stepSeconds;
