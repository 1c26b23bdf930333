/** Datasets are read and written in pieces, so that the library's own memory stays small. */
import { Dataset, type Group } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';

const pieceValues = 2 ** 17;
const fletcher32Filter = 3;
const typeClass = { integer: 0, float: 1, enumeration: 8 };

type Numbers = Float64Array | BigUint64Array | Uint8Array;

/** Rows `start` up to but not including `end`. */
export interface Rows {
  start: number;
  end: number;
}

const valuesPerRow = (shape: number[]): number => shape.slice(1).reduce((a, b) => a * b, 1);

function* pieces({ start, end }: Rows, rowsEach: number): Generator<Rows> {
  for (let row = start; row < end; row += rowsEach) {
    yield { start: row, end: Math.min(end, row + rowsEach) };
  }
}

/** Each chunk gets a checksum, which every HDF5 reader verifies and every editor keeps true. */
export function writeDataset(group: Group, name: string, shape: number[], values: Numbers): void {
  const [rows, ...rowShape] = shape;
  const width = valuesPerRow(shape);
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
}

/** The first of `names` that is a dataset of `group`. */
export function findDataset(group: Group, names: readonly string[]): Dataset | undefined {
  const present = group.keys();
  const found = names.filter((name) => present.includes(name)).map((name) => group.get(name));
  return found.find((entity) => entity instanceof Dataset);
}

export const isNumeric = ({ metadata }: Dataset): boolean =>
  Object.values(typeClass).includes(metadata.type);

/** Each piece with its first row. Values come as stored: 64-bit integers as bigint. */
export function* readPieces(
  dataset: Dataset,
  rows: Rows,
): Generator<{ start: number; values: ArrayLike<number | bigint> }> {
  const { type, size, chunks } = dataset.metadata;
  const isHalf = type === typeClass.float && size === 2;
  // h5wasm has no half-precision array, so those values are fetched as bit patterns.
  const source = isHalf ? new Dataset(dataset.file_id, dataset.path) : dataset;
  if (isHalf) Object.assign(source.metadata, { type: typeClass.integer, signed: false });

  // Whole chunks at a time, or a compressed one would be unpacked again for every piece.
  const chunkRows = chunks?.[0] ?? 1;
  const rowsEach =
    chunkRows * Math.ceil(pieceValues / valuesPerRow(dataset.shape ?? []) / chunkRows);
  for (const { start, end } of pieces(rows, rowsEach)) {
    const values = source.slice([[start, end]]) as Uint16Array;
    yield { start, values: isHalf ? Float32Array.from(values, halfToNumber) : values };
  }
}

/** Copies `rows` into `target`, whose rows have `width` values, the dataset's own or more. */
export function readNumbers(
  dataset: Dataset,
  rows: Rows,
  target: Float64Array,
  width: number,
): void {
  const stored = valuesPerRow(dataset.shape ?? []);
  for (const { start, values } of readPieces(dataset, rows)) {
    const offset = (start - rows.start) * width;
    const numbers = (
      typeof values[0] === 'bigint' ? Float64Array.from(values, Number) : values
    ) as Float64Array;
    if (stored === width) target.set(numbers, offset);
    else
      numbers.forEach(
        (value, k) => (target[offset + Math.floor(k / stored) * width + (k % stored)] = value),
      );
  }
}

/** IEEE 754 binary16, which Gadget-4 can use for velocities. */
function halfToNumber(bits: number): number {
  const sign = bits >> 15 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

/** A damaged shape must not set gigabytes aside. Deflate shrinks data 1032-fold at most. */
export function requireRoomFor(
  count: number,
  items: string,
  fileBytes: number,
  path: string,
): void {
  if (4 * count <= 1032 * fileBytes) return;
  throw new InputError(
    `${path} claims ${count} ${items}, more than its ${fileBytes} bytes can hold: it is corrupt or incomplete.`,
  );
}
