/** A run as named numbers and arrays, and back. */
import { InputError } from '../../core/errors.ts';
import type { NumberArray, SavedSolver } from '../../core/solver.ts';
import type { Column } from '../../engine/memory.ts';
import { roles } from '../particle.ts';
import { arrange } from './arrange.ts';
import type { Frame } from './frame.ts';
import type { Ledger } from './ledger.ts';
import { isFormat1, migrated } from './migration.ts';
import type { Makeup, Run } from './run.ts';
import { bookPotentialFromNow } from './unload.ts';

/** Of the control table, what `Run` does not set by itself. */
const keptControl = [
  'centre',
  'period',
  'quantum',
  'low',
  'high',
  'largestSupport',
  'frameVelocity',
  'frameShift',
  'cycleStart',
  'cycle',
  'now',
  'nextNow',
  'nextCycle',
  'stamp',
];
/** Fields that depend on the number of ranks, and that arranging sets anew. */
const haloFields = ['reach', 'allowance', 'exported'];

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
    ...{ particles: ledger.count, ghosts: ledger.ghostCount },
    ...{ cells: shape.cellCount, nodes: shape.nodeCount, blocks: shape.blockCount },
  };
  return Object.entries(tables).flatMap(([table, count]) =>
    Object.keys(memory.layout.fields[table]).flatMap((name) =>
      memory
        .columns(table, name)
        .map((column, k): [string, Column, number] => [`${table}.${name}.${k}`, column, count]),
    ),
  );
}

export function save(run: Run): SavedSolver {
  const numbers: Record<string, number> = {
    holds: Number(run.makeup.holds),
    ranks: run.ranks.size,
  };
  for (const name of keptControl) flatten(run.controlValue(name), `control.${name}`, numbers);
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
  for (const [way, lists] of Object.entries(run.halo ?? {}) as [string, Int32Array[]][]) {
    lists.forEach((rows, rank) => arrays.push([`halo.${way}.${rank}`, () => rows.slice()]));
  }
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

function savedColumn(
  { arrays }: SavedSolver,
  name: string,
  { data }: Column,
  count: number,
): NumberArray {
  const values = arrays[name]?.();
  if (values?.length === count && values.constructor === data.constructor) return values;
  throw new InputError(
    `The checkpoint has no ${name} that fits these parameters. Resume with the solver, ` +
      'precision, boundaries and kind of time step that the run began with.',
  );
}

/** Puts everything back where it was, so that the run goes on bit for bit. */
function restoreExactly(run: Run, saved: SavedSolver): void {
  run.setCount(run.ledger.count, run.ledger.ghostCount);
  for (const [name, column, count] of keptColumns(run)) {
    const values = savedColumn(saved, name, column, count);
    for (let row = 0; row < count; row++) column.data[row * column.stride] = values[row] as number;
  }
  if (!run.model.halos) return;
  const lists = (way: string): Int32Array[] =>
    Array.from(
      { length: run.ranks.size },
      (_, rank) => saved.arrays[`halo.${way}.${rank}`]() as Int32Array,
    );
  run.halo = { sent: lists('sent'), received: lists('received') };
}

/** Takes the particles of any number of other ranks' parts, and shares them out again. */
function restoreParticles(run: Run, parts: SavedSolver[]): void {
  const { memory, ledger } = run;
  run.setCount(0);
  for (const part of parts.filter(({ arrays }) => 'particles.role.0' in arrays)) {
    const role = part.arrays['particles.role.0']() as Int32Array;
    const own = role.map((_, row) => row).filter((row) => role[row] < roles.ghost);
    const start = ledger.count;
    run.setCount(start + own.length);
    for (const name of Object.keys(memory.layout.fields.particles)) {
      if (haloFields.includes(name)) continue;
      memory.columns('particles', name).forEach((column, k) => {
        const values = savedColumn(part, `particles.${name}.${k}`, column, role.length);
        own.forEach((row, n) => (column.data[(start + n) * column.stride] = values[row] as number));
      });
    }
  }
  arrange(run, ledger.time);
  if (!run.model.individualSteps) return;
  run.overBlocks('predict');
  run.overBlocks('enclose');
  run.overBlocks('schedule');
}

export function restore(run: Run, saved: SavedSolver[]): void {
  const parts = saved.map((part) => migrated(run, part));
  const [{ numbers }] = parts;
  Object.assign(run.ledger, unflatten<Ledger>(numbers, 'ledger'));
  run.control(unflatten(numbers, 'control'));
  if (numbers.ranks === run.ranks.size) restoreExactly(run, parts[0]);
  else restoreParticles(run, parts);
  // Format 1 has booked the work of gravity so far.
  if (isFormat1(saved[0])) bookPotentialFromNow(run);
}
