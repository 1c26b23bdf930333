/** A run as named numbers and arrays, and back. */
import { InputError } from '../../core/errors.ts';
import type { NumberArray, SavedSolver } from '../../core/solver.ts';
import type { Column } from '../../engine/memory.ts';
import type { Frame } from './frame.ts';
import type { Ledger, Makeup, Run } from './run.ts';

/** What the host alone writes again before each use, or sizes for this process. */
const notKept = new Set(['control.listCapacity', 'control.scratchCapacity', 'control.ccfl']);

function flatten(value: unknown, path: string, into: Record<string, number>): void {
  if (typeof value !== 'object') into[path] = Number(value);
  else for (const [key, part] of Object.entries(value!)) flatten(part, `${path}.${key}`, into);
}

function unflatten<T>(numbers: Record<string, number>, root: string): T {
  const result: Record<string, unknown> = {};
  for (const [path, value] of Object.entries(numbers)) {
    if (!path.startsWith(`${root}.`)) continue;
    const keys = path.split('.').slice(1);
    let node = result;
    keys.slice(0, -1).forEach((key, k) => {
      node = (node[key] ??= /^\d+$/.test(keys[k + 1]) ? [] : {}) as Record<string, unknown>;
    });
    node[keys.at(-1)!] = value;
  }
  return result as T;
}

/** Each column to keep, as `table.field.component`, with its number of rows. */
function keptColumns({ memory, ledger, shape }: Run): [string, Column, number][] {
  const tables = {
    ...{ control: 1, particles: ledger.count, ghosts: ledger.ghostCount },
    ...{ cells: shape.cellCount, nodes: shape.nodeCount, blocks: shape.blockCount },
  };
  return Object.entries(tables).flatMap(([table, count]) =>
    Object.keys(memory.layout.fields[table])
      .filter((name) => !notKept.has(`${table}.${name}`))
      .flatMap((name) =>
        memory
          .columns(table, name)
          .map((column, k): [string, Column, number] => [`${table}.${name}.${k}`, column, count]),
      ),
  );
}

export function save(run: Run): SavedSolver {
  const numbers: Record<string, number> = { holds: Number(run.makeup.holds) };
  flatten(run.frame, 'frame', numbers);
  flatten(run.ledger, 'ledger', numbers);
  run.makeup.tracerNames.forEach((name, k) => (numbers[`tracer.${name}`] = k));
  const arrays = keptColumns(run).map(([name, { data, stride }, count]) => [
    name,
    () => {
      const copy = new (data.constructor as typeof Float64Array)(count);
      for (let row = 0; row < count; row++) copy[row] = data[row * stride];
      return copy as NumberArray;
    },
  ]);
  return { numbers, arrays: Object.fromEntries(arrays) };
}

export function savedSetUp({ numbers }: SavedSolver): { frame: Frame; makeup: Makeup } {
  const tracerNames: string[] = [];
  for (const [path, k] of Object.entries(numbers)) {
    if (path.startsWith('tracer.')) tracerNames[k] = path.slice('tracer.'.length);
  }
  return {
    frame: unflatten(numbers, 'frame'),
    makeup: { tracerNames, holds: numbers.holds === 1 },
  };
}

export function restore(run: Run, saved: SavedSolver): void {
  Object.assign(run.ledger, unflatten<Ledger>(saved.numbers, 'ledger'));
  run.setCount(run.ledger.count, run.ledger.ghostCount);
  for (const [name, { data, stride }, count] of keptColumns(run)) {
    const values = saved.arrays[name]?.();
    if (values?.length !== count || values.constructor !== data.constructor) {
      throw new InputError(
        `The checkpoint has no ${name} that fits these parameters. Resume with the solver, ` +
          'precision, boundaries and kind of time step that the run began with.',
      );
    }
    for (let row = 0; row < count; row++) data[row * stride] = values[row] as number;
  }
}
