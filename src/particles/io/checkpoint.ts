/**
 * A run as named numbers and arrays, and back. Stored fields go under their declared names, and one
 * that is absent takes its initial value. The rest is a cache, without which the tree is built anew.
 */
import { InputError } from '../../core/errors.ts';
import type { SavedSolver } from '../../core/solver.ts';
import type { Column } from '../../engine/column.ts';
import type { Frame } from '../base/frame.ts';
import type { Run } from '../base/module.ts';
import { isGhost } from '../base/particle.ts';
import type { Field } from '../fields/field.ts';
import { flattened } from '../fields/layout.ts';
import { hostStateOf } from '../time/retakes.ts';

/** To be raised whenever what a cached field means changes. */
export const cacheVersion = 1;

/** What the initial conditions decide, beside the frame. */
export interface Contents {
  species: string;
  holds: boolean;
  /** By module. */
  labels: Record<string, string[]>;
}

interface KeptColumn {
  name: string;
  column: Column;
  field: Field;
  rows: number;
}

function keptColumns({ memory, declared, model, shape, count }: Run): KeptColumn[] {
  return Object.entries(declared.tables).flatMap(([table, { fields, rows }]) =>
    Object.entries(flattened(fields)).flatMap(([key, field]) => {
      if (!field.stored && !field.cached) return [];
      const name = field.stored ? `${model.species}/${field.stored}` : `cache/${table}/${key}`;
      const size = { field, rows: rows({ ...shape, capacity: count, model }) };
      return memory
        .columns(table, key)
        .map((column, k) => ({ name: `${name}/${k}`, column, ...size }));
    }),
  );
}

/** Numbers go under their paths, and lists of rows into the cache. */
function flatten(value: unknown, path: string, into: SavedSolver): void {
  if (value instanceof Int32Array) into.arrays[`cache/${path}`] = () => value.slice();
  else if (typeof value !== 'object') into.numbers[path] = Number(value);
  else for (const [key, part] of Object.entries(value!)) flatten(part, `${path}/${key}`, into);
}

/** Sets the members of `target` that have a value under the prefix. */
function unflatten<T extends object>(
  values: Record<string, unknown>,
  prefix: string,
  target: T,
): T {
  for (const [path, value] of Object.entries(values)) {
    if (!path.startsWith(`${prefix}/`)) continue;
    const keys = path.slice(prefix.length + 1).split('/');
    if (keys.some((key) => key in Object.prototype)) continue;
    let node = target as Record<string, unknown>;
    keys.slice(0, -1).forEach((key, k) => {
      node = (node[key] ??= /^\d+$/.test(keys[k + 1]) ? [] : {}) as Record<string, unknown>;
    });
    node[keys.at(-1)!] = typeof value === 'function' ? value() : value;
  }
  return target;
}

export function save(run: Run, { species, holds, labels }: Contents): SavedSolver {
  const numbers = {
    cacheVersion,
    ranks: run.ranks.size,
    holds: Number(holds),
    [`species/${species}`]: 0,
  };
  const saved: SavedSolver = { numbers, arrays: {} };
  for (const [section, state] of Object.entries({ frame: run.frame, ...hostStateOf(run) })) {
    flatten(state, section, saved);
  }
  for (const [module, names] of Object.entries(labels)) {
    names.forEach((name, k) => (numbers[`labels/${module}/${name}`] = k));
  }
  for (const { name, column, rows } of keptColumns(run))
    saved.arrays[name] = () => column.slice(rows);
  return saved;
}

export function savedSetUp({ numbers }: SavedSolver): { frame: Frame; contents: Contents } {
  const [species] = Object.keys(unflatten(numbers, 'species', {}));
  const labels: Contents['labels'] = {};
  for (const [path, k] of Object.entries(numbers)) {
    const [, module, name] = /^labels\/(\w+)\/(.*)$/s.exec(path) ?? [];
    if (module) (labels[module] ??= [])[k] = name;
  }
  const frame = unflatten(numbers, 'frame', {} as Frame);
  return { frame, contents: { species, labels, holds: numbers.holds === 1 } };
}

function arrayIn({ arrays }: SavedSolver, name: string, length: number): ArrayLike<number> {
  const values = arrays[name]() as Float64Array;
  if (values.length === length) return values;
  throw new InputError(`The checkpoint has ${values.length} values of ${name}, not ${length}.`);
}

/** Appends the particles of a part, and its ghosts if asked. */
function appendPart(run: Run, part: SavedSolver, withGhosts: boolean): void {
  const role = part.arrays[`${run.model.species}/Role/0`]?.() as Int32Array | undefined;
  if (!role) return;
  const rows = role.map((_, row) => row).filter((row) => withGhosts || !isGhost(role[row]));
  const start = run.append(rows.length);
  for (const module of run.modules) module.initialise?.(run, start, run.count);
  for (const { name, column, field } of keptColumns(run)) {
    if (!field.stored || !(name in part.arrays)) continue;
    const values = arrayIn(part, name, role.length);
    column.fill(start, run.count, (row) => values[rows[row - start]]);
  }
  const { support, inverseSupport } = run.particles;
  inverseSupport.fill(start, run.count, (row) => 1 / support.at(row));
}

/** `rebuild` is called unless the cache serves, with which the run goes on bit for bit. */
export function restore(run: Run, parts: SavedSolver[], rebuild: () => void): void {
  const [{ numbers, arrays }] = parts;
  const cached = (): KeptColumn[] => keptColumns(run).filter(({ field }) => !field.stored);
  const hasCache =
    numbers.cacheVersion === cacheVersion &&
    numbers.ranks === run.ranks.size &&
    cached().every(({ name }) => name in arrays);
  for (const [section, state] of Object.entries(hostStateOf(run))) {
    unflatten(numbers, section, state);
    if (hasCache) unflatten(arrays, `cache/${section}`, state);
  }
  run.setCount(0);
  for (const part of parts) appendPart(run, part, hasCache);
  for (const { name, column, rows } of hasCache ? cached() : []) {
    const values = arrayIn(parts[0], name, rows);
    column.fill(0, rows, (row) => values[row]);
  }
  run.moveFrameTo(run.time);
  run.clock.resume(hasCache ? undefined : rebuild);
}
