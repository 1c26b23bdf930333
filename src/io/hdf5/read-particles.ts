/** The gas particles of one file or of a set. */
import type { Dataset, Group } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import type { Box, Dimension, Particles } from '../../core/state.ts';
import { Extent } from '../../simulation/extent.ts';
import { axisNames } from '../../simulation/messages.ts';
import { consecutiveIds, requireParticleCount } from '../../simulation/particles.ts';
import type { ReadOptions } from '../format.ts';
import { inferBox, inferDimension } from '../geometry.ts';
import { findDataset, isNumeric, readNumbers, readPieces, type Rows } from './datasets.ts';
import { readFile } from './file.ts';
import type { Header } from './header.ts';
import { datasetNames, gasGroup, tracerPrefix } from './layout.ts';
import { surveyParts, type Part } from './parts.ts';

export function readParticles(path: string, header: Header, options: ReadOptions): Particles {
  const parts = surveyParts(path, header, options.warn);
  const total = parts.reduce((sum, part) => sum + part.count, 0);
  const rows = options.rows?.(total) ?? { start: 0, end: total };
  const count = rows.end - rows.start;
  requireParticleCount(count, path);
  const fields = new FieldReader(parts, rows);

  const position = fields.numbers(datasetNames.position, 3) as Float64Array;
  const velocity = fields.numbers(datasetNames.velocity, 3);
  if (!velocity) options.warn(`${path} has no Velocities: the gas is taken to be at rest.`);
  const mass = fields.numbers(datasetNames.mass) ?? massFromTable(header, count, path);
  const held = fields.numbers(datasetNames.held);
  const tracers = parts[0].names
    .filter((name) => name.startsWith(tracerPrefix))
    .map((name) => [name.slice(tracerPrefix.length), fields.numbers([name])]);
  const extent = (): Extent =>
    count === total ? new Extent().include(position) : extentOfSet(parts, total);

  return {
    kind: 'particles',
    ...geometryOf(header, extent, path, options),
    time: header.time,
    gamma: header.gamma,
    problem: header.problem,
    count,
    id: fields.ids() ?? consecutiveIds(count, rows.start + 1),
    position,
    velocity: velocity ?? new Float64Array(3 * count),
    mass,
    ...thermalFields(fields, header),
    density: fields.numbers(datasetNames.density),
    supportRadius: fields.numbers(datasetNames.supportRadius)?.map((h) => h * header.supportRatio),
    tracers: tracers.length > 0 ? Object.fromEntries(tracers) : undefined,
    held: held && Uint8Array.from(held, (flag) => Number(flag !== 0)),
  };
}

function massFromTable({ gasMass }: Header, count: number, path: string): Float64Array {
  if (gasMass !== 0) return new Float64Array(count).fill(gasMass);
  throw new InputError(
    `${path} has neither ${gasGroup}/Masses nor a gas mass in Header/MassTable.`,
  );
}

function thermalFields(fields: FieldReader, header: Header): Partial<Particles> {
  const internalEnergy = fields.numbers(datasetNames.internalEnergy);
  if (internalEnergy && header.energyIsEntropy) return { entropy: internalEnergy };
  const pressure = fields.numbers(datasetNames.pressure);
  if (internalEnergy || pressure) return { internalEnergy, pressure };
  return { entropy: fields.numbers(datasetNames.entropy) };
}

function geometryOf(
  header: Header,
  measure: () => Extent,
  path: string,
  options: ReadOptions,
): { dimension: Dimension; box: Box } {
  if (header.dimension && header.box && !header.boxMayBeOblong) {
    return { dimension: header.dimension, box: header.box };
  }
  const extent = measure();
  const dimension = header.dimension ?? inferDimension(extent, 3, path, options);
  const box = header.box ?? inferBox(extent, dimension, path, options);

  const filled = box.size.slice(0, dimension).map((side, axis) => extent.span(axis) / side);
  const narrow = filled.findIndex((share) => share < 0.6 * Math.max(...filled));
  if (header.box && narrow >= 0 && !options.parameters.box_size) {
    options.warn(
      `${path} gives one BoxSize for all axes, but its particles fill much less of it along ` +
        `${axisNames[narrow]}. If the box is oblong, set box_size.`,
    );
  }
  return { dimension, box };
}

/** Of every row, so that all who read a share of the set agree on its shape. */
function extentOfSet(parts: Part[], total: number): Extent {
  const extent = new Extent();
  for (let start = 0; start < total; start += 2 ** 20) {
    const fields = new FieldReader(parts, { start, end: Math.min(total, start + 2 ** 20) });
    extent.include(fields.numbers(datasetNames.position, 3) as Float64Array);
  }
  return extent;
}

/** Reads the same rows of one dataset after another. A dataset that the set lacks is undefined. */
class FieldReader {
  readonly #parts: Part[];
  readonly #rows: Rows;

  constructor(parts: Part[], rows: Rows) {
    this.#parts = parts;
    this.#rows = rows;
  }

  numbers(names: readonly string[], width = 1): Float64Array | undefined {
    if (!this.#has(names)) return undefined;
    const values = new Float64Array(width * (this.#rows.end - this.#rows.start));
    this.#eachPart(names, width, (dataset, rows, offset) =>
      readNumbers(dataset, rows, values.subarray(width * offset), width),
    );
    return values;
  }

  ids(): BigUint64Array | undefined {
    if (!this.#has(datasetNames.id)) return undefined;
    const ids = new BigUint64Array(this.#rows.end - this.#rows.start);
    this.#eachPart(datasetNames.id, 1, (dataset, rows, offset, path) => {
      for (const { start, values } of readPieces(dataset, rows)) {
        const first = offset + start - rows.start;
        if (values instanceof BigUint64Array) ids.set(values, first);
        else
          ids.set(
            BigUint64Array.from(values, (id, k) => toId(id, start + k, path)),
            first,
          );
      }
    });
    return ids;
  }

  #has(names: readonly string[]): boolean {
    return this.#parts.some((part) => names.some((name) => part.names.includes(name)));
  }

  /** `rows` count within the part, and `offset` is where they go in the result. */
  #eachPart(
    names: readonly string[],
    width: number,
    read: (dataset: Dataset, rows: Rows, offset: number, path: string) => void,
  ): void {
    for (const part of this.#parts) {
      const start = Math.max(this.#rows.start, part.start);
      const end = Math.min(this.#rows.end, part.start + part.count);
      if (start >= end) continue;
      readFile(part.path, (file) => {
        const dataset = checkedDataset(file.get(gasGroup) as Group, names, width, part);
        const rows = { start: start - part.start, end: end - part.start };
        read(dataset, rows, start - this.#rows.start, part.path);
      });
    }
  }
}

/** Vectors may have fewer than three columns. */
function checkedDataset(
  group: Group,
  names: readonly string[],
  width: number,
  part: Part,
): Dataset {
  const dataset = findDataset(group, names);
  if (!dataset) throw new InputError(`${part.path} has no dataset ${gasGroup}/${names[0]}.`);
  const name = `${part.path}: ${dataset.path.slice(1)}`;
  if (!isNumeric(dataset)) throw new InputError(`${name} does not hold numbers.`);
  const shape = dataset.shape ?? [];
  const [rows, columns = 1] = shape;
  if (rows === part.count && shape.length <= 2 && columns >= 1 && columns <= width) return dataset;
  const expected = width === 1 ? part.count : `${part.count} × ${width}`;
  throw new InputError(
    `${name} has the shape ${shape.join(' × ') || 'of one number'}, but with ${part.count} rows of Coordinates it must be ${expected}.`,
  );
}

function toId(value: number | bigint, row: number, path: string): bigint {
  if (value >= 0 && Number.isInteger(Number(value))) return BigInt(value);
  throw new InputError(
    `${path}: row ${row} of ParticleIDs is ${value}, but an ID is a whole number from 0 up.`,
  );
}
