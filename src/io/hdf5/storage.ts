/**
 * A short cut to the bytes of datasets that are stored as most are: in one piece, or in chunks under
 * a version 1 B-tree. It halves the time of reading. Whatever is unusual or damaged is left to the
 * library, which then has the last word. Sections are those of the File Format Specification.
 */
import { statSync } from 'node:fs';
import type { Dataset } from 'h5wasm/node';
import { widthOf } from '../../simulation/check-state.ts';
import { readInto, withFile } from '../files.ts';
import type { Rows } from '../format.ts';
import { decoders } from './filters.ts';
import { numberAt, type ObjectHeader } from './object-header.ts';
import { noteRead } from './watchdog.ts';

export interface Storage {
  /** Puts the rows into `target` as stored, and says whether it could. */
  fill(rows: Rows, target: Uint8Array): boolean;
}

/** Fills `bytes` from an address, or gives undefined if they are not all in the file. */
type Fetch = (address: number, bytes: Uint8Array | number) => Uint8Array | undefined;

const layoutClass = { contiguous: 1, chunked: 2 };

/** `mostCompression` bounds the size of a chunk by that of the file. */
export function plainStorageOf(
  dataset: Dataset,
  header: ObjectHeader,
  mostCompression: number,
): Storage | undefined {
  const { littleEndian, size, shape, chunks, total_size } = dataset.metadata;
  const { path, base, layout, addressBytes } = header;
  if (!layout || !littleEndian || !shape?.length) return undefined;
  const fileBytes = statSync(path).size;
  const fetching = <T>(use: (fetch: Fetch) => T): T =>
    withFile(path, (descriptor) =>
      use((address, bytes) => {
        if (base + address + (typeof bytes === 'number' ? bytes : bytes.length) > fileBytes)
          return undefined;
        const filled = readInto(
          descriptor,
          typeof bytes === 'number' ? Buffer.allocUnsafe(bytes) : bytes,
          base + address,
        );
        noteRead();
        return filled;
      }),
    );

  // Section IV.A.2.i.
  const [version, kind] = layout;
  if ((version === 3 || version === 4) && kind === layoutClass.contiguous) {
    const [address, length] = [0, 1].map((k) =>
      numberAt(layout, 2 + k * addressBytes, addressBytes),
    );
    if (length !== size * total_size) return undefined;
    const rowBytes = length / shape[0];
    return {
      fill: ({ start }, target) =>
        fetching((fetch) => Boolean(fetch(address + start * rowBytes, target))),
    };
  }
  const filters = dataset.filters.map(({ id }) => decoders[id]).reverse();
  if (version !== 3 || kind !== layoutClass.chunked || shape.length > 2 || !filters.every(Boolean))
    return undefined;
  const chunk = { valueBytes: size, bytes: size * widthOf(chunks!) };
  if (size % 4 !== 0 || chunk.bytes > Math.min(2 ** 30, mostCompression * fileBytes))
    return undefined;
  const index = fetching((fetch) =>
    chunkIndex(fetch, numberAt(layout, 3, addressBytes), shape.length, addressBytes),
  );

  const unpack = (fetch: Fetch, row: number, column: number): Int32Array | undefined => {
    const place = index.get(`${[row, column].slice(0, shape.length)}`);
    const data = filters.reduce(
      (bytes, decode) => bytes && decode(bytes, chunk),
      place && fetch(...place),
    );
    return data?.length === chunk.bytes
      ? new Int32Array(data.buffer, data.byteOffset, data.length / 4)
      : undefined;
  };
  const [[, columns = 1], [chunkRows, chunkColumns = 1], perValue] = [shape, chunks!, size / 4];
  return {
    fill: ({ start, end }, target) =>
      fetching((fetch) => {
        const words = new Int32Array(target.buffer, target.byteOffset, target.length / 4);
        for (let row = start - (start % chunkRows); row < end; row += chunkRows) {
          const [first, last] = [Math.max(row, start), Math.min(row + chunkRows, end)];
          for (let column = 0; column < columns; column += chunkColumns) {
            const values = unpack(fetch, row, column);
            if (!values) return false;
            copyRows(
              [values.subarray(perValue * (first - row) * chunkColumns), perValue * chunkColumns],
              [words.subarray(perValue * ((first - start) * columns + column)), perValue * columns],
              last - first,
              perValue * Math.min(chunkColumns, columns - column),
            );
          }
        }
        return true;
      }),
  };
}

type Strided = [words: Int32Array, stride: number];

function copyRows(
  [from, fromStride]: Strided,
  [to, toStride]: Strided,
  rows: number,
  width: number,
): void {
  if (fromStride === width && toStride === width) return to.set(from.subarray(0, rows * width));
  for (let row = 0; row < rows; row++) {
    for (let k = 0; k < width; k++) to[row * toStride + k] = from[row * fromStride + k];
  }
}

/** Section III.A.1: each chunk's address and size, by its corner. One that skipped a filter is left out. */
function chunkIndex(
  fetch: Fetch,
  root: number,
  rank: number,
  addressBytes: number,
): Map<string, [number, number]> {
  const index = new Map<string, [number, number]>();
  const [headBytes, keyBytes] = [8 + 2 * addressBytes, 8 + 8 * (rank + 1)];
  // A set, so that a node that a damaged tree names twice is visited once.
  const nodes = new Set([root]);
  for (const address of nodes) {
    const head = fetch(address, headBytes);
    if (!head || Buffer.from(head).toString('latin1', 0, 5) !== 'TREE\x01') continue;
    const [level, entries] = [head[5], numberAt(head, 6, 2)];
    const body =
      fetch(address + headBytes, entries * (keyBytes + addressBytes)) ?? new Uint8Array();
    for (let at = 0; at < body.length; at += keyBytes + addressBytes) {
      const child = numberAt(body, at + keyBytes, addressBytes);
      const corner = Array.from({ length: rank }, (_, axis) =>
        numberAt(body, at + 8 + 8 * axis, 8),
      );
      if (level > 0) nodes.add(child);
      else if (numberAt(body, at + 4, 4) === 0)
        index.set(`${corner}`, [child, numberAt(body, at, 4)]);
    }
  }
  return index;
}
