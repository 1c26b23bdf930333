/** The particle table, as the host reads and rearranges it. */
import type { Part } from '../../engine/layout.ts';
import type { Memory } from '../../engine/memory.ts';

/** An ID is stored as two words. */
export const idOf = (words: number[]): bigint =>
  new BigUint64Array(Int32Array.from(words).buffer)[0];

/** Rows of several numbers are whole groups of four words, which are copied in one round each. */
function copyRow(from: Int32Array, start: number, to: Int32Array, at: number, width: number): void {
  let k = 0;
  for (; k + 3 < width; k += 4) {
    to[at + k] = from[start + k];
    to[at + k + 1] = from[start + k + 1];
    to[at + k + 2] = from[start + k + 2];
    to[at + k + 3] = from[start + k + 3];
  }
  for (; k < width; k++) to[at + k] = from[start + k];
}

export class Rows {
  readonly parts: Part[];
  private readonly memory: Memory;

  constructor(memory: Memory) {
    this.memory = memory;
    this.parts = memory.layout.parts.filter(({ table }) => table === 'particles');
  }

  /** A function that reads one component of a field, until memory is next resized. */
  reader(name: string, component = 0): (row: number) => number {
    const { data, stride } = this.memory.columns('particles', name)[component];
    return (row) => data[row * stride];
  }

  get(row: number, name: string): number[] {
    return this.memory.columns('particles', name).map(({ data, stride }) => data[row * stride]);
  }

  set(row: number, values: Record<string, number | readonly number[]>): void {
    this.memory.set('particles', values, row);
  }

  /** Sets one component of a field in the rows from `start` up to `end`. */
  fill(
    name: string,
    component: number,
    start: number,
    end: number,
    value: (row: number) => number,
  ): void {
    const { data, stride } = this.memory.columns('particles', name)[component];
    for (let row = start; row < end; row++) data[row * stride] = value(row);
  }

  id(row: number): bigint {
    return idOf(this.get(row, 'id'));
  }

  clear(start: number, end: number): void {
    for (const part of this.parts) {
      this.memory.words(part).fill(0, (start * part.stride) / 4, (end * part.stride) / 4);
    }
  }

  /** Copies the given rows, part after part, to `packed`. */
  pack(rows: ArrayLike<number>, parts = this.parts, packed?: Int32Array): Int32Array {
    packed ??= new Int32Array(rows.length * parts.reduce((sum, { stride }) => sum + stride / 4, 0));
    let next = 0;
    for (const part of parts) {
      const [words, width] = [this.memory.words(part), part.stride / 4];
      for (let k = 0; k < rows.length; k++, next += width) {
        copyRow(words, rows[k] * width, packed, next, width);
      }
    }
    return packed;
  }

  /** The inverse of `pack`, to consecutive rows. */
  place(start: number, count: number, packed: Int32Array, parts = this.parts): void {
    let next = 0;
    for (const part of parts) {
      const width = part.stride / 4;
      this.memory.words(part).set(packed.subarray(next, (next += count * width)), start * width);
    }
  }

  /** The inverse of `pack`, to any rows. */
  scatter(rows: ArrayLike<number>, packed: Int32Array, parts = this.parts): void {
    let next = 0;
    for (const part of parts) {
      const [words, width] = [this.memory.words(part), part.stride / 4];
      for (let k = 0; k < rows.length; k++, next += width) {
        copyRow(packed, next, words, rows[k] * width, width);
      }
    }
  }

  /** Fills the rows from `start` on with copies of the given ones, by way of `room`. */
  copy(from: ArrayLike<number>, start: number, room: Int32Array, parts = this.parts): void {
    for (const part of parts) this.place(start, from.length, this.pack(from, [part], room), [part]);
  }
}
