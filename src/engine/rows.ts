/** Whole rows of a table, as the host moves them about. */
import type { Column } from './column.ts';
import type { Part } from './layout.ts';
import type { Memory } from './memory.ts';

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
  private readonly roomColumn: Column;

  constructor(memory: Memory, table: string, room: Column) {
    this.memory = memory;
    this.roomColumn = room;
    this.parts = memory.layout.parts.filter((part) => part.table === table);
  }

  /** A table of integers that is free whenever rows move. */
  get room(): Int32Array {
    return this.roomColumn.data as Int32Array;
  }

  /** The words in a row of the widest part. */
  get widest(): number {
    return Math.max(...this.parts.map(({ stride }) => stride / 4));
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

  /** The inverse of `pack`. */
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
  copy(from: ArrayLike<number>, start: number, parts = this.parts, room = this.room): void {
    for (const part of parts) {
      const packed = this.pack(from, [part], room).subarray(0, (from.length * part.stride) / 4);
      this.memory.words(part).set(packed, (start * part.stride) / 4);
    }
  }
}
