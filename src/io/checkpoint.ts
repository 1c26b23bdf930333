/**
 * Checkpoints: a line with the format version, the solver's arrays end to end, an index in JSON,
 * the index's length and a CRC-32 of all that came before. Numbers are little-endian.
 */
import { closeSync, fstatSync, openSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { InputError } from '../core/errors.ts';
import type { NumberArray } from '../core/solver.ts';
import type { Cursor } from '../simulation/run-loop.ts';
import type { SavedSimulation } from '../simulation/simulation.ts';
import { readInto, withFile, writeAtomically } from './files.ts';

const magic = 'meshless-hydro checkpoint ';
const checkpointVersion = 2;
const footerBytes = 8;

const arrayTypes = { Float64Array, Float32Array, Int32Array, BigUint64Array };

/** Where a run's files stood when the checkpoint was written. */
export interface OutputState {
  stem: string;
  cursor: Cursor;
  totalsBytes: number;
}

export interface Checkpoint {
  time: number;
  simulation: SavedSimulation;
  output: OutputState;
  /** Present if the arrays are in other files: see checkpoint-set.ts. */
  parts?: { serial: number; count: number };
}

interface Entry {
  type: keyof typeof arrayTypes;
  offset: number;
  length: number;
}

interface Index extends Omit<Checkpoint, 'simulation'>, Omit<SavedSimulation, 'solver'> {
  /** The solver's numbers are an array too, since JSON has no Infinity and no -0. */
  numbers: Entry & { names: string[] };
  arrays: Record<string, Entry>;
}

const bytesOf = (array: NumberArray): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

export function writeCheckpoint(path: string, { simulation, ...rest }: Checkpoint): void {
  const { solver, ...run } = simulation;
  writeAtomically(path, (partialPath) => {
    const descriptor = openSync(partialPath, 'w');
    let [offset, checksum] = [0, 0];
    const append = (bytes: Uint8Array): void => {
      if (bytes.length === 0) return;
      writeFileSync(descriptor, bytes);
      offset += bytes.length;
      checksum = crc32(bytes, checksum);
    };
    const appendArray = (array: NumberArray): Entry => {
      const entry = { type: array[Symbol.toStringTag], offset, length: array.length };
      append(bytesOf(array));
      return entry;
    };
    const appendWord = (value: number): void => append(bytesOf(Int32Array.of(value)));

    try {
      append(Buffer.from(`${magic}${checkpointVersion}\n`));
      const numbers = appendArray(Float64Array.from(Object.values(solver.numbers)));
      const arrays = Object.entries(solver.arrays).map(([name, copy]) => [
        name,
        appendArray(copy()),
      ]);
      const index: Index = {
        ...rest,
        ...run,
        numbers: { ...numbers, names: Object.keys(solver.numbers) },
        arrays: Object.fromEntries(arrays),
      };
      const json = Buffer.from(JSON.stringify(index));
      append(json);
      appendWord(json.length);
      appendWord(checksum);
    } finally {
      closeSync(descriptor);
    }
  });
}

export const isCheckpoint = (headText: string): boolean => headText.startsWith(magic);

/** Checks the whole file. The arrays are read from it one at a time, when the solver asks. */
export function readCheckpoint(path: string): Checkpoint {
  const { time, output, numbers, arrays, parameters, history, parts } = withFile(
    path,
    (descriptor) => readIndex(descriptor, path),
  );
  const readArray = ({ type, offset, length }: Entry): NumberArray => {
    const array = new arrayTypes[type](length);
    withFile(path, (descriptor) => readInto(descriptor, bytesOf(array), offset));
    return array;
  };
  const values = readArray(numbers) as Float64Array;
  const solver = {
    numbers: Object.fromEntries(numbers.names.map((name, k) => [name, values[k]])),
    arrays: Object.fromEntries(
      Object.entries(arrays).map(([name, entry]) => [name, () => readArray(entry)]),
    ),
  };
  return { time, output, parts, simulation: { parameters, history, solver } };
}

function readIndex(descriptor: number, path: string): Index {
  const bytesAt = (position: number, length: number): Buffer =>
    readInto(descriptor, Buffer.allocUnsafe(length), position) as Buffer;

  const firstLine = bytesAt(0, 64).toString('latin1');
  if (!isCheckpoint(firstLine)) throw new InputError(`${path} is not a checkpoint.`);
  const version = parseInt(firstLine.slice(magic.length));
  if (version > checkpointVersion) {
    throw new InputError(
      `${path} has checkpoint format version ${version}, but this release reads up to version ${checkpointVersion}. Update meshless-hydro.`,
    );
  }

  const footerStart = fstatSync(descriptor).size - footerBytes;
  const footer = bytesAt(footerStart, footerBytes);
  if (checksumOf(descriptor, footerStart + 4) !== footer.readUInt32LE(4)) {
    throw new InputError(
      `${path} is truncated or corrupt: its checksum does not match. A new run can start from the last snapshot.`,
    );
  }
  const indexBytes = footer.readUInt32LE(0);
  return JSON.parse(bytesAt(footerStart - indexBytes, indexBytes).toString()) as Index;
}

/** Of the first `length` bytes. */
function checksumOf(descriptor: number, length: number): number {
  const piece = new Uint8Array(Math.min(length, 2 ** 22));
  let checksum = 0;
  for (let position = 0; position < length; position += piece.length) {
    checksum = crc32(
      readInto(descriptor, piece.subarray(0, length - position), position),
      checksum,
    );
  }
  return checksum;
}
