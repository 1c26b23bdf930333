/** A paper's experiments, and the shorthand in which they are written. */
import type { Panel } from '../../analysis/plot/figure.ts';
import { RunError } from '../../core/errors.ts';
import { indices, seededRandom } from '../numerics.ts';
import { type Result, run, type RunOptions } from '../run.ts';

/** What we measure, beside the figure that the paper prints or the exact one. */
export type Entry = number | string | { ours: number; published?: number; exact?: number };

export type Row = [label: string, ...entries: Entry[]];

/** What the paper says, and whether the measurements just made bear it out. */
export type Claim = [claim: string, holds: boolean];

export interface Experiment {
  /** Says which set-ups are ours. */
  title: string;
  columns: readonly string[];
  rows: Row[];
  claims?: Claim[];
  panels?: Panel[];
}

export interface Paper {
  citation: string;
  gives: string;
  experiments: Record<string, () => Experiment>;
}

export const published = (ours: number, figure?: number): Entry =>
  figure === undefined ? ours : { ours, published: figure };

export const exactly = (ours: number, exact: number): Entry => ({ ours, exact });

export const ours = (entry: Entry): number =>
  typeof entry === 'object' ? entry.ours : Number(entry);

/** Later options win; their keys are merged. */
export function merged(...parts: Partial<RunOptions>[]): RunOptions {
  return { ...Object.assign({}, ...parts), set: Object.assign({}, ...parts.map(({ set }) => set)) };
}

/** A run without monitors, unless the options name some. */
export const solve = (...parts: Partial<RunOptions>[]): Result =>
  run(merged({ watch: [] }, ...parts));

export const l1 = (...parts: Partial<RunOptions>[]): number => solve(...parts).errors!.l1;

export const worstOf = (result: Result, monitor: string): number => result.monitors[monitor].worst;

export const worst = (monitor: string, ...parts: Partial<RunOptions>[]): number =>
  worstOf(solve(...parts, { watch: [monitor] }), monitor);

/** The worst reading in one step from each of `trials` sets of random periodic data in [−1, 1]. */
export function worstOnRandom(
  monitor: string,
  trials: number,
  cells: number,
  options: Partial<RunOptions>,
  shape = (values: number[]): number[] => values,
): number {
  const random = seededRandom(cells);
  return indices(trials).reduce((most) => {
    const values = shape(indices(cells).map(random));
    return Math.max(most, worst(monitor, { law: 'burgers', steps: 1, values }, options));
  }, -Infinity);
}

export function orFails<T>(measure: () => T): T | 'fails' {
  try {
    return measure();
  } catch (error) {
    if (error instanceof RunError) return 'fails';
    throw error;
  }
}

export function mapValues<T, U>(
  table: Record<string, T>,
  change: (value: T, name: string) => U,
): Record<string, U> {
  return Object.fromEntries(
    Object.entries(table).map(([name, value]) => [name, change(value, name)]),
  );
}

export function rowsOf<T>(
  table: Record<string, T>,
  entries: (value: T, name: string) => Entry[],
): Row[] {
  return Object.entries(table).map(([name, value]) => [name, ...entries(value, name)]);
}

/** Our figure in a row, by its label, and a column, counted from 0. */
export const lookUp = (rows: Row[], label: string, column = 0): number =>
  ours(rows.find(([name]) => name === label)![column + 1]);

/** Runs that differ in `variants`, by their labels. */
export const solveEach = (
  variants: Record<string, Partial<RunOptions>>,
  ...shared: Partial<RunOptions>[]
): Record<string, Result> => mapValues(variants, (variant) => solve(...shared, variant));

/** Round-off, for a monitor that should read 0. */
export const isClean = (reading: number): boolean => reading <= 1e-10;

export const variationOf = (values: readonly number[]): number =>
  values.slice(1).reduce((total, value, j) => total + Math.abs(value - values[j]), 0);

export const steepestJump = (values: readonly number[]): number =>
  Math.max(...values.slice(1).map((value, j) => Math.abs(value - values[j])));

export const countBetween = (values: readonly number[], low: number, high: number): number =>
  values.filter((value) => value > low && value < high).length;

/** The change in Σu, in per cent. */
export function massDrift({ values, initial }: Result): number {
  const total = (terms: number[]): number => terms.reduce((a, b) => a + b);
  return 100 * (total(values) / total(initial) - 1);
}

/** Where the values last cross `level`. */
export function crossing({ x, values }: Result, level: number): number {
  const j = values.findLastIndex((value, k) => (value - level) * (values[k + 1] - level) < 0);
  return x[j] + ((x[j + 1] - x[j]) * (level - values[j])) / (values[j + 1] - values[j]);
}

/** A field in the cell nearest to `at`. */
export function valueAt({ x, values, fields }: Result, at: number, field?: string): number {
  const j = Math.round((at - x[0]) / (x[1] - x[0]));
  return (field ? fields[field] : values)[j];
}
