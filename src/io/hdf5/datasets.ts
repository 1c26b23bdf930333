/** Datasets are read and written in pieces, so that the library's own memory stays small. */
import { Dataset, type File, type Group } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import type { ExtraValues } from '../../core/state.ts';
import { widthOf } from '../../simulation/check-state.ts';
import type { Rows } from '../format.ts';
import { pieces } from '../particle-set/files.ts';
import { allowHeap } from './containment.ts';
import { fletcher32Filter } from './filters.ts';
import { library } from './library.ts';
import { bytesBehind } from './linked-files.ts';
import { numberTypeOf, typeClass, type Numbers, type NumberType } from './number-type.ts';
import { objectHeaderOf } from './object-header.ts';
import { plainStorageOf, type Storage } from './storage.ts';

const pieceValues = 2 ** 17;
/** The most by which deflate shrinks data. */
const bestCompression = 1032;

/** Each chunk gets a checksum, which every HDF5 reader verifies and every editor keeps true. */
export function writeDataset(
  group: Group,
  name: string,
  shape: number[],
  values: Numbers,
): Dataset {
  const [rows, ...rowShape] = shape;
  const width = widthOf(rowShape);
  const chunkRows = Math.max(1, Math.ceil(rows / Math.ceil(values.length / pieceValues)) || 1);
  const dataset = group.create_dataset({
    name,
    data: values.subarray(0, 0),
    shape: [0, ...rowShape],
    maxshape: [Math.max(rows, 1), ...rowShape],
    chunks: [chunkRows, ...rowShape],
    compression: fletcher32Filter,
    compression_opts: [],
  });
  dataset.resize(shape);
  for (const { start, end } of pieces({ start: 0, end: rows }, chunkRows)) {
    dataset.write_slice([[start, end]], values.subarray(start * width, end * width));
  }
  return dataset;
}

/** The first of `names` that is a dataset of `group`. */
export function findDataset(group: Group, names: readonly string[]): Dataset | undefined {
  const present = group.keys();
  const found = names.filter((name) => present.includes(name)).map((name) => group.get(name));
  return found.find((entity) => entity instanceof Dataset);
}

export const isNumeric = ({ metadata }: Dataset): boolean =>
  Object.values(typeClass).includes(metadata.type);

/** A damaged shape must not set gigabytes aside. */
export function requireRoomFor(file: File, dataset: Dataset, count: number, items: string): void {
  const fileBytes = bytesBehind(file, dataset);
  const { total_size, size, virtual_sources } = dataset.metadata;
  const mayShrink = virtual_sources || dataset.filters.some(({ id }) => id !== fletcher32Filter);
  if (mayShrink ? total_size <= bestCompression * fileBytes : total_size * size <= fileBytes)
    return;
  throw new InputError(
    `${file.filename} claims ${count} ${items}, more than its ${fileBytes} bytes can hold: it is corrupt or incomplete.`,
  );
}

/** A dataset of an open file, with its type worked out and any virtual sources checked. */
export class NumberDataset {
  readonly #dataset: Dataset;
  readonly #type: NumberType;
  readonly #storage?: Storage;
  readonly shape: number[];

  constructor(file: File, dataset: Dataset) {
    const name = `${file.filename}: ${dataset.path.slice(1)}`;
    if (!isNumeric(dataset)) throw new InputError(`${name} does not hold numbers.`);
    const { chunks, size, total_size, virtual_sources } = dataset.metadata;
    const chunkBytes = size * (virtual_sources ? total_size : widthOf(chunks ?? []));
    // A chunk is held packed, unpacked, unshuffled and as a piece, and buffers grow by doubling.
    allowHeap(8 * Math.min(chunkBytes, bestCompression * bytesBehind(file, dataset)));
    const header = objectHeaderOf(file, dataset);
    const type = numberTypeOf(header.datatype);
    if (!type) {
      const numbers = dataset.metadata.type === typeClass.float ? 'floats' : 'integers';
      throw new InputError(
        `${name} holds ${numbers} of ${size} bytes in a form that is not read. Store 8 bytes or fewer.`,
      );
    }
    this.#dataset = dataset;
    this.#type = type;
    this.#storage = plainStorageOf(dataset, header, bestCompression);
    this.shape = dataset.shape ?? [];
  }

  /** Of the kind that holds its values exactly. */
  newArray(length: number): ExtraValues {
    return new this.#type.array(length);
  }

  /** `values` last only for the call, and `offset` counts the rows before them from `rows.start`. */
  eachPiece(rows: Rows, use: (values: Numbers, offset: number) => void): void {
    const { chunks, size, virtual_sources } = this.#dataset.metadata;
    const width = widthOf(this.shape.slice(1));
    // Whole chunks at a time, or a compressed one would be unpacked again for every piece. Those
    // behind a virtual dataset are not known, and may be large.
    const chunkRows = chunks?.[0] ?? (virtual_sources ? 2 ** 20 : 1);
    const rowsEach = chunkRows * Math.ceil(pieceValues / width / chunkRows);
    const bytes = size * width * Math.min(rowsEach, rows.end - rows.start);
    const address = bytes < 2 ** 31 ? library._malloc(bytes || 1) : 0;
    if (address === 0) throw new Error(`its chunks of ${bytes} bytes do not fit in memory`);
    try {
      for (const piece of pieces(rows, rowsEach)) {
        // The library may grow its memory, which ends all views of it.
        const stored = (): Uint8Array =>
          library.HEAPU8.subarray(address, address + size * width * (piece.end - piece.start));
        if (!this.#storage?.fill(piece, stored())) this.#askLibrary(piece, address);
        use(this.#type.decode(stored()), piece.start - rows.start);
      }
    } finally {
      library._free(address);
    }
  }

  #askLibrary({ start, end }: Rows, address: number): void {
    const { file_id, path } = this.#dataset;
    // A scalar has no rows to choose from.
    const perAxis = (first: number, others?: number): bigint[] | null =>
      this.shape.length > 0
        ? this.shape.map((length, axis) => BigInt(axis ? (others ?? length) : first))
        : null;
    library.get_dataset_data(
      file_id,
      path,
      perAxis(end - start),
      perAxis(start, 0),
      perAxis(1, 1),
      BigInt(address),
    );
  }

  /** Copies `rows` into `target`, whose rows have `width` values, the dataset's own or more. */
  readInto(rows: Rows, target: Float64Array, width: number): void {
    const stored = widthOf(this.shape.slice(1));
    if (this.#type.isFloat64 && stored === width) {
      const bytes = new Uint8Array(
        target.buffer,
        target.byteOffset,
        8 * width * (rows.end - rows.start),
      );
      if (this.#storage?.fill(rows, bytes)) return;
    }
    this.eachPiece(rows, (values, offset) => {
      const numbers = isBig(values) ? Float64Array.from(values, Number) : values;
      if (stored === width) return target.set(numbers, offset * width);
      for (let k = 0; k < numbers.length; k++) {
        target[(offset + Math.floor(k / stored)) * width + (k % stored)] = numbers[k];
      }
    });
  }
}

export const isBig = (values: Numbers): values is BigInt64Array | BigUint64Array =>
  values instanceof BigInt64Array || values instanceof BigUint64Array;
