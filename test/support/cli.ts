/** Runs the command line from source. */
import { spawn, type ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { vi } from 'vitest';
import { runProgram } from '../../src/cli/program.ts';

export const projectRoot = fileURLToPath(new URL('../../', import.meta.url));

export interface Outcome {
  /** null if a signal killed the process. */
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Runs `hydro ...args` inside the test's process: quick, and counted in coverage. One at a time. */
export async function hydro(args: string[], { cwd = process.cwd() } = {}): Promise<Outcome> {
  const printed = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => {
      printed[name] += text;
      return true;
    }),
  );
  const home = process.cwd();
  process.chdir(cwd);
  try {
    const status = await runProgram(args);
    return { status, ...printed };
  } finally {
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
  }
}

/** Runs `hydro ...args --json`, which must succeed, and returns the result. */
export async function hydroJson(args: string[], options = {}) {
  const { status, stdout, stderr } = await hydro([...args, '--json'], options);
  if (status !== 0) throw new Error(`hydro ${args.join(' ')} exited with ${status}:\n${stderr}`);
  return JSON.parse(stdout);
}

/** Node's arguments for running TypeScript from any folder. h5wasm goes first, as tsx takes seconds over it. */
export const withTsx = ['h5wasm/node', 'tsx'].flatMap((name) => [
  '--import',
  import.meta.resolve(name),
]);

/** Starts `hydro ...args` as a process of its own, for tests of signals and servers. */
export function spawnHydro(args: string[], { cwd = process.cwd(), env = process.env } = {}) {
  const main = `${projectRoot}src/cli/main.ts`;
  const child = spawn(process.execPath, [...withTsx, main, ...args], { cwd, env });
  return { child, outcome: outcomeOf(child) };
}

export function outcomeOf(child: ChildProcess): Promise<Outcome> {
  const printed = { stdout: '', stderr: '' };
  child.stdout?.on('data', (text) => (printed.stdout += text));
  child.stderr?.on('data', (text) => (printed.stderr += text));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, ...printed }));
  });
}
