/** The cells that a run starts from, and the solution that it should reach. */
import { InputError } from '../core/errors.ts';
import { clamp, type Vector } from '../physics/vector.ts';
import { Cells } from './cells.ts';
import { type End, type Grid, makeGrid, wrap } from './grid.ts';
import type { Law } from './laws/law.ts';
import { indices, meanOf } from './numerics.ts';
import type { Context } from './parts.ts';
import type { Problem } from './problems/problem.ts';

export interface Start {
  cells: Cells;
  /** The exact value of field k in each cell at `time`, sampled as the data were. */
  exact?(time: number, k: number): number[];
}

const ends: readonly End[] = ['periodic', 'open', 'held', 'wall'];

function readWidths({ keys }: Context, n: number): number[] {
  const pattern = keys.numbers('widths', [1], "the cells' relative widths, repeated");
  if (pattern.some((width) => width <= 0)) throw new InputError('widths must be above 0.');
  return indices(n).map((j) => pattern[j % pattern.length]);
}

function gridOf(
  { keys, law }: Context,
  widths: readonly number[],
  domain: readonly number[],
): Grid {
  const interval = keys.interval('domain', domain, 'the two ends of the mesh');
  const left = keys.word('ends', ends, 'what lies beyond the ends');
  if (left === 'periodic') return makeGrid(interval, widths, [left, left]);
  const others = ends.filter((end) => end !== 'periodic' && end !== left);
  const right = keys.word('right-end', [left, ...others], 'if it differs from the left');
  if (!law.reflect && [left, right].includes('wall')) {
    throw new InputError(`A wall needs a gas, which ${law.name} is not. Set ends=open.`);
  }
  return makeGrid(interval, widths, [left, right]);
}

/** All the law's primitive variables, from data that may give only the first. */
function completed(law: Law, data: number | Vector, slope = 0): Vector {
  const given = typeof data === 'number' ? [data] : data;
  if (given.length === law.fields.length) return given;
  if (given.length === 1 && law.complete) return law.complete(given[0], slope);
  throw new InputError(
    `The law ${law.name} needs ${law.fields.join(', ')} in each cell, but the data have ` +
      `${given.length} value${given.length === 1 ? '' : 's'}. Choose another law or problem.`,
  );
}

function cellsOf(law: Law, grid: Grid, states: readonly Vector[]): Cells {
  states.forEach((state, j) => {
    const fault = law.fault?.(state) ?? (state.every(Number.isFinite) ? '' : 'a value not finite');
    if (fault) throw new InputError(`Cell ${j} starts with ${fault}.`);
  });
  return new Cells(law, grid, Float64Array.from(states.flat()));
}

export function startFromValues(context: Context, values: readonly (number | Vector)[]): Start {
  if (values.length === 0) throw new InputError('Give at least one value.');
  const { law } = context;
  const grid = gridOf(context, readWidths(context, values.length), [0, 1]);
  const states = values.map((value) => law.conserved(completed(law, value)));
  return { cells: cellsOf(law, grid, states) };
}

export function startFromProblem(context: Context, problem: Problem, n: number): Start {
  const { law, keys } = context;
  const grid = gridOf(context, problem.widths ?? readWidths(context, n), problem.domain ?? [-1, 1]);
  const sampling = keys.word('sampling', ['centres', 'averages'], 'of data and exact solution');
  const sample = (f: (x: number) => number, j: number): number =>
    sampling === 'centres' ? f(grid.centres[j]) : meanOf(f, grid.faces[j], grid.faces[j + 1]);

  const domain = [grid.faces[0], grid.faces[n]] as const;
  const isPeriodic = grid.ends[0] === 'periodic';
  const dataAt = (x: number): number | Vector =>
    problem.initial(isPeriodic ? wrap(x, ...domain) : clamp(x, ...domain));
  function at(x: number): Vector {
    const data = dataAt(x);
    if (typeof data !== 'number' || !law.complete) return completed(law, data);
    const h = 1e-4 * grid.dx;
    return completed(law, data, (Number(dataAt(x + h)) - Number(dataAt(x - h))) / (2 * h));
  }

  const states = indices(n).map((j) =>
    law.fields.map((_, k) => sample((x) => law.conserved(at(x))[k], j)),
  );
  const cells = cellsOf(law, grid, states);
  const jump =
    isPeriodic || !problem.jump
      ? undefined
      : { left: at(-Infinity), right: at(Infinity), at: problem.jump.at };
  const solution =
    problem.exact ??
    (grid.ends.includes('wall') ? undefined : law.solve?.({ at, domain, isPeriodic, jump }));
  if (!solution) return { cells };
  const exactAt = (x: number, time: number): Vector => (time > 0 ? solution(x, time) : at(x));
  return {
    cells,
    exact: (time, k) => indices(n).map((j) => sample((x) => exactAt(x, time)[k], j)),
  };
}
