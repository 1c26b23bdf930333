/** Running programs, and summarising repeated measurements. */
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';

export interface Finished {
  output: string;
  wallSeconds: number;
  /** Of the process or its largest child. Read from /proc, so NaN on other systems than Linux. */
  peakBytes: number;
}

function peakOf(pid: number | undefined): number {
  try {
    const read = (name: string): string => readFileSync(`/proc/${pid}/task/${pid}/${name}`, 'utf8');
    const children = read('children').split(' ').filter(Boolean).map(Number);
    const own = 1024 * Number(/VmHWM:\s*(\d+)/.exec(read('status'))?.[1]);
    return Math.max(own, ...children.map(peakOf));
  } catch {
    return NaN;
  }
}

export function execute(command: string, args: string[], cwd: string): Promise<Finished> {
  const started = performance.now();
  const child = spawn(command, args, { cwd });
  let [output, errors, peakBytes] = ['', '', NaN];
  const watch = setInterval(
    () => (peakBytes = Math.max(peakOf(child.pid) || 0, peakBytes || 0) || NaN),
    20,
  );
  child.stdout.on('data', (text) => (output += text));
  child.stderr.on('data', (text) => (errors += text));
  return new Promise<Finished>((resolve, reject) => {
    child.on('error', reject).on('close', (status) => {
      const wallSeconds = (performance.now() - started) / 1000;
      if (status === 0) resolve({ output, wallSeconds, peakBytes });
      else
        reject(
          new Error(`${command} ${args.join(' ')} failed:\n${(errors || output).slice(-2000)}`),
        );
    });
  }).finally(() => clearInterval(watch));
}

/** Takes turns, so that a machine that speeds up or slows down treats all alike. */
export async function alternate<T>(rounds: number, runs: (() => Promise<T>)[]): Promise<T[][]> {
  const results = runs.map((): T[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [k, run] of runs.entries()) results[k].push(await run());
  }
  return results;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2;
}

export const figure = (value: number): string => Number(value.toPrecision(3)).toLocaleString('en');

/** The median and the range of the ratios, round by round. */
export function ratioOf(above: number[], below: number[]): string {
  const ratios = above.map((value, k) => value / below[k]);
  const [low, high] = [Math.min(...ratios), Math.max(...ratios)];
  return `${median(ratios).toFixed(2)} (${low.toFixed(2)} to ${high.toFixed(2)})`;
}
