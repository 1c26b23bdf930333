/** Parsers for the options of `hydro plot`. */
import { InvalidArgumentError } from 'commander';
import type { Range } from '../../analysis/plot/figure.ts';
import { axisNames } from '../../simulation/messages.ts';
import { parseNumber } from '../../simulation/number-text.ts';

export function numberList(text: string): number[] {
  const values = text.split(',').map(parseNumber);
  if (values.every(Number.isFinite)) return values;
  throw new InvalidArgumentError('Give numbers, separated by commas.');
}

/** Up to `most` pairs of a low and a high end. */
export function ranges(text: string, most: number): Range[] {
  const ends = numberList(text);
  const pairs = ends.flatMap((low, k): Range[] => (k % 2 === 0 ? [[low, ends[k + 1]]] : []));
  if (pairs.length <= most && pairs.every(([low, high]) => low < high)) return pairs;
  const form = most === 1 ? 'low,high' : 'low,high for one axis or for two';
  throw new InvalidArgumentError(`Give ${form}, the low end first.`);
}

export function axis(text: string): number {
  const index = axisNames.findIndex((name) => name === text.trim().toLowerCase());
  if (index < 0) throw new InvalidArgumentError('The axis must be x, y or z.');
  return index;
}

export function plane(text: string): { axis: number; at?: number } {
  const [name, ...rest] = text.split('=');
  const at = rest.length > 0 ? parseNumber(rest.join('=')) : undefined;
  if (at === undefined || Number.isFinite(at)) return { axis: axis(name), at };
  throw new InvalidArgumentError('Give an axis, or an axis and a place such as z=0.5.');
}

export function names(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim())];
}

export function twoNames(text: string): string[] {
  const pair = names(text);
  if (pair.length === 2) return pair;
  throw new InvalidArgumentError('Give two fields, as in density,pressure.');
}
