/** Particles from the columns of a binary file or set, with a note of all that had to be assumed. */
import { InputError } from '../../core/errors.ts';
import type { Box, Dimension, Extra, Particles } from '../../core/state.ts';
import { Extent } from '../../simulation/extent.ts';
import { axisNames } from '../../simulation/messages.ts';
import { consecutiveIds, requireParticleCount } from '../../simulation/particles.ts';
import type { ReadOptions, Rows } from '../format.ts';
import { inferBox, inferDimension } from '../geometry.ts';
import { noteAssumed, noteLeftOut, noteUsed } from '../inventory.ts';
import { largeArray } from '../large-array.ts';
import type { GasColumns, GasHeader } from './columns.ts';
import { pieces } from './files.ts';
import { datasetNames, tracerPrefix } from './names.ts';

type Read = (names: readonly string[], width?: number) => Float64Array | undefined;

export function assembleParticles(
  columns: GasColumns,
  header: GasHeader,
  path: string,
  options: ReadOptions,
): Particles {
  const rows = options.rows?.(columns.total) ?? { start: 0, end: columns.total };
  const count = rows.end - rows.start;
  requireParticleCount(count, path);
  // Fewer dimensions need less memory, so 1 is the safe guess.
  options.admit?.(count, (options.parameters.ndim ?? header.dimension ?? 1) as Dimension);

  const unread = new Set(columns.names);
  const ownName = (name: string): string => columns.ownName?.(name) ?? name;
  const take = (names: readonly string[]): boolean => {
    const present = names.filter((name) => unread.delete(name));
    noteUsed(options, present.slice(0, 1).map(ownName));
    return present.length > 0;
  };
  const read: Read = (names, width = 1) =>
    take(names) ? columns.numbers(names, width, rows) : undefined;

  const position = read(datasetNames.position, 3)!;
  const extent = (): Extent =>
    count === columns.total ? extentOf(position, header.box) : extentOfAll(columns);
  const { dimension, box } = geometryOf(header, extent, path, options);
  options.admit?.(count, dimension);

  const velocity = read(datasetNames.velocity, 3);
  if (!velocity)
    noteAssumed(
      options,
      'gas at rest',
      `${path} has no Velocities: the gas is taken to be at rest.`,
    );
  const mass = read(datasetNames.mass) ?? massFromTable(header, count, path);
  const thermal = thermalFields(read, header);
  const density = read(datasetNames.density);
  const supportRadius = read(datasetNames.supportRadius);
  const { time, gamma, units, gravityConstant, isolated, problem, supportRatio = 1 } = header;
  for (let row = 0; supportRadius && supportRatio !== 1 && row < count; row++)
    supportRadius[row] *= supportRatio;
  const id = take(datasetNames.id) ? columns.ids(rows) : undefined;
  if (!id) noteAssumed(options, 'IDs from 1, in the order of the rows');
  const held = read(datasetNames.held);
  const tracers = columns.names
    .filter((name) => name.startsWith(tracerPrefix))
    .map((name) => [name.slice(tracerPrefix.length), read([name])]);

  return {
    ...{ kind: 'particles', dimension, box, time, gamma, units, isolated, problem, count },
    ...{ gravityConstant, position, mass, ...thermal, density, supportRadius },
    id: id ?? consecutiveIds(count, rows.start + 1),
    velocity: velocity ?? new Float64Array(3 * count),
    tracers: tracers.length > 0 ? Object.fromEntries(tracers) : undefined,
    held: held && Uint8Array.from(held, (flag) => Number(flag !== 0)),
    extras: options.withoutExtras
      ? undefined
      : readExtras(columns, [...unread], rows, path, options),
  };
}

function massFromTable({ gasMass }: GasHeader, count: number, path: string): Float64Array {
  if (gasMass !== 0) return largeArray(Float64Array, count).fill(gasMass);
  throw new InputError(`${path} has neither PartType0/Masses nor a gas mass in Header/MassTable.`);
}

function thermalFields(read: Read, header: GasHeader): Partial<Particles> {
  const internalEnergy = read(datasetNames.internalEnergy);
  if (internalEnergy && header.energyIsEntropy) return { entropy: internalEnergy };
  const pressure = read(datasetNames.pressure);
  if (internalEnergy || pressure) return { internalEnergy, pressure };
  return { entropy: read(datasetNames.entropy) };
}

function readExtras(
  columns: GasColumns,
  names: string[],
  rows: Rows,
  path: string,
  options: ReadOptions,
): Record<string, Extra> | undefined {
  const found = names.map((name) => [name, columns.extra(name, rows)] as const);
  const unreadable = found.filter(([, extra]) => !extra).map(([name]) => name);
  noteLeftOut(options, path, unreadable, 'only numbers with a row for each gas particle are read');
  const extras = found.filter((entry): entry is [string, Extra] => entry[1] !== undefined);
  return extras.length > 0 ? Object.fromEntries(extras) : undefined;
}

function geometryOf(
  header: GasHeader,
  measure: () => Extent,
  path: string,
  options: ReadOptions,
): { dimension: Dimension; box: Box } {
  if (header.dimension && header.box && !header.boxMayBeOblong) {
    return { dimension: header.dimension, box: header.box };
  }
  const extent = measure();
  const dimension = header.dimension ?? inferDimension(extent, 3, path, options);
  const box = header.box ?? inferBox(extent, dimension, path, options, header.isolated);

  const filled = box.size.slice(0, dimension).map((side, axis) => extent.span(axis) / side);
  const narrow = filled.findIndex((share) => share < 0.6 * Math.max(...filled));
  if (header.box && header.boxMayBeOblong && narrow >= 0 && !options.parameters.box_size) {
    noteAssumed(
      options,
      'a box with equal sides',
      `${path} gives one BoxSize for all axes, but its particles fill much less of it along ` +
        `${axisNames[narrow]}. If the box is oblong, set box_size.`,
    );
  }
  return { dimension, box };
}

/** A few particles that already fill the box settle the dimension and its shape, and save a pass over all. */
function extentOf(position: Float64Array, box: Box | undefined): Extent {
  const sample = new Extent();
  const stride = 3 * Math.ceil(position.length / 3 / 997);
  for (let at = 0; at < position.length; at += stride)
    sample.include(position.subarray(at, at + 3));
  const fillsBox = box?.size.every((side, axis) => Math.abs(sample.span(axis) / side - 1) < 0.1);
  return fillsBox ? sample : new Extent().include(position);
}

/** So that all who read a share of the set agree on its shape. */
export function extentOfAll(columns: GasColumns): Extent {
  const extent = new Extent();
  for (const rows of pieces({ start: 0, end: columns.total }, 2 ** 20)) {
    extent.include(columns.numbers(datasetNames.position, 3, rows));
  }
  return extent;
}
