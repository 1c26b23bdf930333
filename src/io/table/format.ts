/** Particles as a table with named columns, from a spreadsheet, NumPy or pandas. */
import { InputError } from '../../core/errors.ts';
import type { Particles } from '../../core/state.ts';
import { Extent } from '../../simulation/extent.ts';
import { limits } from '../../simulation/limits.ts';
import { consecutiveIds } from '../../simulation/particles.ts';
import type { InputFormat, ReadOptions } from '../format.ts';
import { inferBox, inferDimension } from '../geometry.ts';
import { linesOf, readText } from '../text.ts';
import { asHeading } from './cells.ts';
import type { Field } from './columns.ts';
import { readColumns } from './rows.ts';

export const tableInput: InputFormat = {
  summary: 'a table with a heading such as x,y,vx,vy,mass,pressure',
  outputFormat: 'hdf5',
  recognises: ({ text }) => !text.includes('\0') && [...linesOf(text)].some(asHeading),
  read: (path, options) => ({
    state: parseTable(readText(path, limits.textBytes), path, options),
  }),
};

export function parseTable(text: string, path: string, options: ReadOptions): Particles {
  const { count, ids, columns } = readColumns(text, path, options.warn);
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
  if (atRest.length > 0) options.warn(`${path} has no column ${atRest.join(' or ')}: 0 is taken.`);

  const tracers = [...columns.keys()]
    .filter((field) => field.startsWith('tracer_'))
    .map((field) => [field.slice('tracer_'.length), scalars(field)]);
  const held = columns.get('held');
  return {
    kind: 'particles',
    dimension,
    box: inferBox(extent, dimension, path, options),
    time: 0,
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
  };
}
