/** The gas in Gadget's binary formats 1 and 2: either byte order and precision, one file or a set. */
import { InputError } from '../../core/errors.ts';
import type { Extra } from '../../core/state.ts';
import { readInto, withFile } from '../files.ts';
import type { ReadOptions, Rows, StateFile } from '../format.ts';
import { noteAssumed, noteLeftOut } from '../inventory.ts';
import { largeArray } from '../large-array.ts';
import { assembleParticles } from '../particle-set/assemble.ts';
import type { GasColumns, GasHeader } from '../particle-set/columns.ts';
import {
  noteCosmology,
  noteOtherTypes,
  overlaps,
  pathsOfSet,
  pieces,
  requireSameTime,
  type Part,
} from '../particle-set/files.ts';
import { datasetNames } from '../particle-set/names.ts';
import { widenInto } from '../particle-set/words.ts';
import { blockKinds, surveyFile, type BinaryFile } from './blocks.ts';
import type { Header } from './header.ts';

type BinaryPart = Part & BinaryFile;

export function readGadget(path: string, options: ReadOptions): StateFile {
  const { header, format, littleEndian } = surveyFile(path);
  const gasHeader = gasHeaderOf(header, path, options);
  const parts = surveyParts(path, header, options);
  if (header.redshift || header.omegaLambda) noteCosmology(path, options);
  if (format === 1 && parts[0].blocks.has('Density')) {
    noteAssumed(options, "that the blocks after U are in Gadget-2's order");
  }
  return {
    state: assembleParticles(new BinaryColumns(parts), gasHeader, path, options),
    layout: {
      summary: `Gadget's binary format ${format}, ${littleEndian ? 'little' : 'big'}-endian`,
    },
  };
}

function gasHeaderOf(
  { time, boxSize, masses, energyIsEntropy }: Header,
  path: string,
  { parameters }: ReadOptions,
): GasHeader {
  if (!Number.isFinite(time))
    throw new InputError(`${path}: the header's time is ${time}, but it must be finite.`);
  if (!(boxSize >= 0 && boxSize < Infinity)) {
    throw new InputError(
      `${path}: the header's BoxSize is ${boxSize}, but it must be 0 or more, and finite.`,
    );
  }
  return {
    time,
    box: boxSize > 0 ? { origin: [0, 0, 0], size: [boxSize, boxSize, boxSize] } : undefined,
    boxMayBeOblong: true,
    isolated: (boxSize === 0 && !parameters.box_size) || undefined,
    gasMass: masses[0],
    // Programs that make initial conditions may leave anything in the end of the header.
    energyIsEntropy: energyIsEntropy === 1,
  };
}

function surveyParts(path: string, header: Header, options: ReadOptions): BinaryPart[] {
  let total = 0;
  const files = Array.from(pathsOfSet(path, header.files, ''), (partPath): BinaryPart => {
    const file = surveyFile(partPath);
    const [count] = file.header.counts;
    requireSameTime(path, header.time, partPath, file.header.time);
    return { ...file, path: partPath, start: (total += count) - count, count };
  });
  // A single file often leaves its totals at 0, or at those of the set that it was cut from.
  const statedTotal = header.totals[0] + 2 ** 32 * header.totalsHighWord[0];
  if (files.length > 1 && statedTotal > 0 && statedTotal !== total) {
    throw new InputError(
      `${path}: the header claims ${statedTotal} gas particles, but there are ${total}.`,
    );
  }
  if (total === 0) throw new InputError(`${path} has no gas particles, which are those of type 0.`);

  const types = files.flatMap(({ header: { counts } }) =>
    [...counts.keys()].filter((type) => type > 0 && counts[type] > 0),
  );
  noteOtherTypes(path, types, options);
  const parts = files.filter(({ count }) => count > 0);
  const unknown = new Set(parts.flatMap((part) => part.unknown));
  noteLeftOut(options, path, [...unknown], 'what they hold is not known');
  return parts;
}

const pieceRows = 2 ** 15;

class BinaryColumns implements GasColumns {
  readonly total: number;
  readonly names: string[];
  readonly #parts: BinaryPart[];

  constructor(parts: BinaryPart[]) {
    this.#parts = parts;
    this.total = parts.reduce((sum, { count }) => sum + count, 0);
    this.names = [...new Set(parts.flatMap(({ blocks }) => [...blocks.keys()]))];
  }

  ownName(name: string): string | undefined {
    return Object.keys(blockKinds).find((label) => blockKinds[label][0] === name);
  }

  numbers([name]: readonly string[], width: number, rows: Rows): Float64Array {
    const values = largeArray(Float64Array, width * (rows.end - rows.start));
    this.#read(name, rows, values, (narrow, at) =>
      values.set(new Float32Array(narrow.buffer, 0, narrow.length), at),
    );
    return values;
  }

  ids(rows: Rows): BigUint64Array {
    const ids = largeArray(BigUint64Array, rows.end - rows.start);
    this.#read(datasetNames.id[0], rows, ids, (narrow, at) => widenInto(ids.subarray(at), narrow));
    return ids;
  }

  extra(name: string, rows: Rows): Extra | undefined {
    if (!this.#parts.every(({ blocks }) => blocks.has(name))) return undefined;
    const { width } = this.#parts[0].blocks.get(name)!;
    return { values: this.numbers([name], width, rows), shape: width > 1 ? [width] : [] };
  }

  /** Values of 8 bytes go straight into `target`; those of 4 go to `widen`, a piece at a time. */
  #read(
    name: string,
    rows: Rows,
    target: Float64Array | BigUint64Array,
    widen: (narrow: Uint32Array, at: number) => void,
  ): void {
    for (const { part, own, offset } of overlaps(this.#parts, rows)) {
      const block = part.blocks.get(name);
      if (!block)
        throw new InputError(
          `${part.path} has no block ${this.ownName(name)}, unlike the rest of its set.`,
        );
      const { width, valueBytes } = block;
      const narrow = new Uint32Array(
        valueBytes === 4 ? width * Math.min(pieceRows, part.count) : 0,
      );
      withFile(part.path, (descriptor) => {
        for (const { start, end } of pieces(own, pieceRows)) {
          const [at, length] = [width * (offset + start - own.start), width * (end - start)];
          const bytes =
            valueBytes === 4
              ? Buffer.from(narrow.buffer, 0, 4 * length)
              : Buffer.from(target.buffer, 8 * at, 8 * length);
          readInto(descriptor, bytes, block.offset + width * valueBytes * start);
          if (!part.littleEndian) bytes[valueBytes === 4 ? 'swap32' : 'swap64']();
          if (valueBytes === 4) widen(narrow.subarray(0, length), at);
        }
      });
    }
  }
}
