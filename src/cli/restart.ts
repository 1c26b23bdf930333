/** Node takes some flags only as it starts, so hydro starts itself again and stands in for the child. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { stopSignals } from './signals.ts';

/** Runs this command line with more flags for Node, and ends as that process does. */
export async function restartWith(flags: string[]): Promise<void> {
  const child = spawn(process.execPath, [...flags, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: inheritedDescriptors(),
    // glibc would reserve 64 MiB of addresses for each thread that allocates.
    env: { MALLOC_ARENA_MAX: '2', ...process.env, HYDRO_PARENT: `${process.pid}` },
  });
  const forward = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of stopSignals) process.on(signal, forward);
  const [status, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  for (const signal of stopSignals) process.off(signal, forward);
  process.exitCode = status ?? 128 + constants.signals[signal];
  if (status === null) process.kill(process.pid, signal);
}

/** The standard three, a launcher's such as PMI_FD, and those of the shell's `<(…)`. */
function inheritedDescriptors(): (number | 'ignore')[] {
  const named = [
    ...Object.entries(process.env).map(([name, value]) => name.endsWith('_FD') && value),
    ...process.argv.map((word) => /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(word)?.[1]),
  ];
  const open = named.filter((text) => text && existsSync(`/proc/self/fd/${text}`)).map(Number);
  return Array.from({ length: Math.max(2, ...open) + 1 }, (_, descriptor) =>
    descriptor <= 2 || open.includes(descriptor) ? descriptor : 'ignore',
  );
}

/** SIGKILL cannot be forwarded, so a restarted process watches for its parent's end. */
export function endWithParent(): void {
  const parent = Number(process.env.HYDRO_PARENT);
  if (!parent) return;
  delete process.env.HYDRO_PARENT;
  setInterval(() => process.ppid !== parent && process.kill(process.pid, 'SIGKILL'), 200).unref();
}
