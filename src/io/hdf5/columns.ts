/** The datasets of one group, in one file or in each of a set, as columns of the gas. */
import type { Dataset, File, Group } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import type { Extra } from '../../core/state.ts';
import { widthOf } from '../../simulation/check-state.ts';
import type { Rows } from '../format.ts';
import { largeArray } from '../large-array.ts';
import type { GasColumns } from '../particle-set/columns.ts';
import { overlaps, type Part } from '../particle-set/files.ts';
import { datasetNames } from '../particle-set/names.ts';
import { widenInto, wordPairs } from '../particle-set/words.ts';
import { findDataset, isBig, isNumeric, NumberDataset, requireRoomFor } from './datasets.ts';
import { readFile } from './file.ts';
import type { Numbers } from './number-type.ts';
import { powersOfDataset } from './units.ts';

export interface Hdf5Part extends Part {
  /** All that is in its group. */
  names: string[];
}

export class Hdf5Columns implements GasColumns {
  readonly total: number;
  readonly names: string[];
  readonly #parts: Hdf5Part[];
  readonly #group: string;

  constructor(parts: Hdf5Part[], group: string) {
    this.#parts = parts;
    this.#group = group;
    this.total = parts.reduce((sum, { count }) => sum + count, 0);
    this.names = [...new Set(parts.flatMap(({ names }) => names))];
  }

  numbers(names: readonly string[], width: number, rows: Rows): Float64Array {
    const values = largeArray(Float64Array, width * (rows.end - rows.start));
    for (const { part, own, offset } of overlaps(this.#parts, rows)) {
      readFile(part.path, (file) => {
        this.#checked(file, names, width, part).readInto(
          own,
          values.subarray(width * offset),
          width,
        );
      });
    }
    return values;
  }

  ids(rows: Rows, names: readonly string[] = datasetNames.id): BigUint64Array {
    const ids = largeArray(BigUint64Array, rows.end - rows.start);
    for (const { part, own, offset } of overlaps(this.#parts, rows)) {
      readFile(part.path, (file) => {
        const dataset = this.#checked(file, names, 1, part);
        if (dataset.copyAsStored(own, ids.subarray(offset))) return;
        dataset.eachPiece(own, (values, at) => {
          const bad = firstBadId(values);
          if (bad < 0) return copyIds(values, ids.subarray(offset + at));
          throw new InputError(
            `${part.path}: row ${own.start + at + bad} of ${names[0]} is ${values[bad]}, but an ID is a whole number from 0 up.`,
          );
        });
      });
    }
    return ids;
  }

  extra(name: string, rows: Rows): Extra | undefined {
    // Every rank asks every part, so that all agree on what there is.
    const forms = this.#parts.map((part) =>
      readFile(part.path, (file) => this.#formOf(file, name, part)),
    );
    const [form] = forms;
    const describe = (each?: Extra): string => `${each?.shape} ${each?.values[Symbol.toStringTag]}`;
    if (!form || forms.some((other) => describe(other) !== describe(form))) return undefined;

    const width = widthOf(form.shape);
    const values = new (form.values.constructor as Float64ArrayConstructor)(
      width * (rows.end - rows.start),
    );
    for (const { part, own, offset } of overlaps(this.#parts, rows)) {
      readFile(part.path, (file) => {
        const dataset = new NumberDataset(file, this.#find(file, [name])!);
        dataset.eachPiece(own, (piece, at) =>
          values.set(piece as Float64Array, width * (offset + at)),
        );
      });
    }
    return { ...form, values };
  }

  #find(file: File, names: readonly string[]): Dataset | undefined {
    return findDataset(file.get(this.#group) as Group, names);
  }

  /** The extra with no rows. A dataset that a run has no use for is no reason to refuse the file. */
  #formOf(file: File, name: string, { count }: Part): Extra | undefined {
    const dataset = this.#find(file, [name]);
    const [rows, ...shape] = dataset?.shape ?? [];
    if (!dataset || !isNumeric(dataset) || rows !== count || widthOf(shape) === 0) return undefined;
    try {
      requireRoomFor(file, dataset, count, 'rows');
      return {
        values: new NumberDataset(file, dataset).newArray(0),
        shape,
        powers: powersOfDataset(dataset),
      };
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** Vectors may have fewer than three columns. */
  #checked(file: File, names: readonly string[], width: number, part: Part): NumberDataset {
    const found = this.#find(file, names);
    if (!found) throw new InputError(`${part.path} has no dataset ${this.#group}/${names[0]}.`);
    const dataset = new NumberDataset(file, found);
    const { shape } = dataset;
    const [rows, columns = 1] = shape;
    if (rows === part.count && shape.length <= 2 && columns >= 1 && columns <= width)
      return dataset;
    const expected = width === 1 ? part.count : `${part.count} × ${width}`;
    throw new InputError(
      `${part.path}: ${found.path.slice(1)} has the shape ${shape.join(' × ') || 'of one number'}, ` +
        `but with ${part.count} rows of positions it must be ${expected}.`,
    );
  }
}

/** Or −1. */
function firstBadId(values: Numbers): number {
  if (values instanceof BigUint64Array || values instanceof Uint32Array) return -1;
  if (isBig(values)) {
    const words = wordPairs(values);
    for (let k = 0; k < values.length; k++) if (words[2 * k + 1] >= 2 ** 31) return k;
  } else {
    for (let k = 0; k < values.length; k++) {
      if (!(values[k] >= 0 && values[k] < 2 ** 64 && Number.isInteger(values[k]))) return k;
    }
  }
  return -1;
}

function copyIds(values: Numbers, target: BigUint64Array): void {
  if (isBig(values)) wordPairs(target).set(wordPairs(values));
  else if (values instanceof Float64Array || values instanceof Float32Array)
    target.set(BigUint64Array.from(values, BigInt));
  else widenInto(target, values);
}
