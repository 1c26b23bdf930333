/** Particles as a table with named columns, from a spreadsheet, NumPy or pandas. */
import { InputError } from '../../core/errors.ts';
import type { Extra, Particles } from '../../core/state.ts';
import { Extent } from '../../simulation/extent.ts';
import { limits } from '../../simulation/limits.ts';
import { quoted } from '../../simulation/messages.ts';
import { consecutiveIds } from '../../simulation/particles.ts';
import type { InputFormat, ReadOptions } from '../format.ts';
import { inferBox, inferDimension } from '../geometry.ts';
import { withoutBlockComments } from '../comments.ts';
import { noteAssumed, noteUsed } from '../inventory.ts';
import { linesOf, readText } from '../text.ts';
import type { Field } from './columns.ts';
import { fieldsOf, findHeading, headingsIn, readingsOf, type Heading } from './heading.ts';
import { readColumns, type Columns } from './rows.ts';
import { unifyUnits } from './units.ts';

export const tableInput: InputFormat = {
  summary: 'a table with a heading such as x,y,vx,vy,mass,pressure',
  outputFormat: 'hdf5',
  recognises: ({ text }) =>
    !text.includes('\0') && [...linesOf(text)].some((line) => headingsIn(line).length > 0),
  read: (path, options) => ({
    state: parseTable(readText(path, limits.textBytes), path, options),
  }),
};

/** Completes "the file …" for a table that lacks only the positions. */
export function whyNotTable(text: string): string | undefined {
  const [heading] = text.includes('\0') ? [] : [...linesOf(text)].flatMap(readingsOf);
  if (!heading) return undefined;
  return `has no column x: line ${heading.line.number} names ${heading.names.slice(0, 12).map(quoted).join(', ')}. Call the positions x, y and z.`;
}

export function parseTable(content: string, path: string, options: ReadOptions): Particles {
  const text = withoutBlockComments(content, path, options.warn);
  const heading = findHeading(text, path);
  const fields = fieldsOf(heading, path);
  const { count, ids, columns, others } = readColumns(text, heading, fields, path);
  noteUsed(
    options,
    [...fields.values()].map((column) => heading.names[column]),
  );
  const extras = extrasOf(others, heading, [...fields.values()], path, options);
  const units = unifyUnits(columns, fields, heading, path, options);
  const scalars = (field: Field): Float64Array | undefined => {
    const values = columns.get(field);
    return values && Float64Array.from(values);
  };
  const vectors = (fields: Field[]): Float64Array => {
    const packed = new Float64Array(3 * count);
    fields.forEach((field, axis) =>
      columns.get(field)?.forEach((value, row) => (packed[3 * row + axis] = value)),
    );
    return packed;
  };

  const mass = scalars('mass');
  if (!mass) throw new InputError(`${path} has no column of masses. Name one "mass".`);
  const position = vectors(['x', 'y', 'z']);
  const extent = new Extent().include(position);
  const positionColumns = columns.has('z') ? 3 : columns.has('y') ? 2 : 1;
  const dimension = inferDimension(extent, positionColumns, path, options);
  const atRest = (['vx', 'vy', 'vz'] as const).slice(0, dimension).filter((v) => !columns.has(v));
  if (atRest.length > 0) {
    noteAssumed(
      options,
      `${atRest.join(' = ')} = 0`,
      `${path} has no column ${atRest.join(' or ')}: 0 is taken.`,
    );
  }
  noteAssumed(options, 't = 0');
  if (ids.length === 0) noteAssumed(options, 'IDs from 1, in the order of the rows');

  const tracers = [...columns.keys()]
    .filter((field) => field.startsWith('tracer_'))
    .map((field) => [field.slice('tracer_'.length), scalars(field)]);
  const held = columns.get('held');
  return {
    kind: 'particles',
    dimension,
    box: inferBox(extent, dimension, path, options),
    time: 0,
    units,
    count,
    id: ids.length > 0 ? BigUint64Array.from(ids) : consecutiveIds(count),
    position,
    velocity: vectors(['vx', 'vy', 'vz']),
    mass,
    internalEnergy: scalars('internalEnergy'),
    pressure: scalars('pressure'),
    entropy: scalars('entropy'),
    density: scalars('density'),
    supportRadius: scalars('supportRadius'),
    tracers: tracers.length > 0 ? Object.fromEntries(tracers) : undefined,
    held: held && Uint8Array.from(held, (flag) => Number(flag !== 0)),
    extras,
  };
}

/** The columns of numbers that mean nothing here. The rest are named in one warning. */
function extrasOf(
  others: Columns['others'],
  { names, line }: Heading,
  used: number[],
  path: string,
  { warn, inventory, withoutExtras }: ReadOptions,
): Record<string, Extra> | undefined {
  const extras = new Map<string, Extra>();
  const leftOut: string[] = [];
  for (const [column, name] of names.entries()) {
    if (name === '' || used.includes(column)) continue;
    // HDF5 would take a slash for a group.
    const [key, values] = [name.replace(/[/\p{Cc}]|^\.$/gu, '_'), others.get(column)];
    if (values && !extras.has(key))
      extras.set(key, { values: Float64Array.from(values), shape: [] });
    else leftOut.push(name);
  }
  if (leftOut.length > 0) {
    inventory?.leftOut.push(...leftOut);
    const [subject, verb] = leftOut.length > 1 ? ['columns', 'are'] : ['column', 'is'];
    warn(
      `${path}, line ${line.number}: the ${subject} ${leftOut.map(quoted).join(', ')} ${verb} not known, and ${verb} ignored.`,
    );
  }
  return extras.size > 0 && !withoutExtras ? Object.fromEntries(extras) : undefined;
}
