import { InputError } from '../core/errors.ts';
import type { Errors } from './errors.ts';
import { run, type RunOptions } from './run.ts';

export interface OrderOptions extends Omit<RunOptions, 'n' | 'values' | 'steps'> {
  /** The numbers of cells. */
  n?: readonly number[];
}

export interface Order {
  law: string;
  problem: string;
  n: readonly number[];
  errors: Errors[];
  /** Between each mesh and the next. */
  orders: Errors[];
  /** The least-squares slope over all meshes. */
  fitted: Errors;
  warnings: string[];
}

/** Minus the least-squares slope of ln error against ln n. */
export function fittedOrder(n: readonly number[], errors: readonly number[]): number {
  const x = n.map(Math.log);
  const mean = x.reduce((a, b) => a + b) / x.length;
  const moment = (y: number[]): number => x.reduce((sum, xk, k) => sum + (xk - mean) * y[k], 0);
  return -moment(errors.map(Math.log)) / moment(x);
}

/** The order of accuracy, by default on a sine. */
export function order(options: OrderOptions): Order {
  const n = [...new Set(options.n ?? [40, 80, 160, 320])].sort((a, b) => a - b);
  if (n.length < 2) throw new InputError('An order needs at least two different numbers of cells.');
  const problem = options.problem ?? 'sine';
  const results = n.map((cells) => {
    const result = run({ ...options, problem, n: cells, watch: [] });
    if (result.errors) return result;
    throw new InputError(
      `No exact solution of ${result.law} is known for the problem ${problem}, so there is no error to measure.`,
    );
  });
  const errors = results.map((result) => result.errors!);
  const slopes = (from: number, to: number): Errors => {
    const slope = (norm: keyof Errors): number =>
      fittedOrder(
        n.slice(from, to),
        errors.slice(from, to).map((error) => error[norm]),
      );
    return { l1: slope('l1'), l2: slope('l2'), linf: slope('linf'), mean: slope('mean') };
  };
  const { law, warnings } = results.at(-1)!;
  const orders = n.slice(1).map((_, k) => slopes(k, k + 2));
  const isRoundOff = errors.some(({ linf }) => linf < 1e-13);
  const roundOff = 'Some errors are at round-off, where an order means nothing.';
  return {
    law,
    problem,
    n,
    errors,
    orders,
    fitted: slopes(0, n.length),
    warnings: isRoundOff ? [...warnings, roundOff] : warnings,
  };
}
