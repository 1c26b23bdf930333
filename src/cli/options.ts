/** Options that several commands share. */
import { InvalidArgumentError, Option } from 'commander';
import { usableCores } from '../engine/machine/cores.ts';

export const jsonOption = (): Option => new Option('--json', 'print the result as one JSON object');

/** Gives a list of `key=value` texts, or undefined. */
export const setOption = (description: string): Option =>
  new Option('--set <key=value>', `${description}; may be repeated`).argParser(
    (setting: string, earlier: string[] = []) => [...earlier, setting],
  );

const maxThreads = 1024;

export const threadsOption = (cores = usableCores()): Option =>
  new Option('--threads <n>', 'threads to run on')
    .argParser(wholeNumber(1, maxThreads))
    .default(cores, 'all cores');

/** A parser for `argParser`. Both ends are allowed. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}
