/** The tables of a program in one WebAssembly memory, as the host sees them. */
import { InputError } from '../core/errors.ts';
import { Column } from './column.ts';
import { addresses, bytesOf, laneCount, layOut, roundUp, spareRows } from './layout.ts';
import type { Layout, Part, PlacedField, Slot, Tables } from './layout.ts';
import type { Allocate } from './platform.ts';
import { stretch } from './worker.ts';

const pageBytes = 65536;
export const maximumPages = 65536;
/** Keeps the threads' copies out of each other's cache lines. */
const alignment = 128;

/** Bytes of this are a huge number in every type. */
const poison = 0x7f;

interface Extent {
  start: number;
  /** Of one thread's copy. */
  bytes: number;
}

/** For each choice of lanes, the bytes that put them side by side. Lanes left over become 0. */
function packingTable(): number[] {
  const four = [0, 1, 2, 3];
  return Array.from({ length: 16 }, (_, choice) => {
    const bytes = four
      .filter((lane) => (choice >> lane) & 1)
      .flatMap((lane) => four.map((byte) => 4 * lane + byte));
    return [...bytes, ...new Array<number>(16 - bytes.length).fill(0x80)];
  }).flat();
}

export class Memory {
  readonly wasm: WebAssembly.Memory;
  readonly layout: Layout;
  readonly tables: Tables;
  /** The first word of each thread's stretch of work. They follow the spare room. */
  readonly stretches: number[];
  /** The number of words before the tables. */
  readonly headerWords: number;
  private readonly threads: number;
  private readonly checked: boolean;
  private readonly allocate: Allocate;
  private readonly rowCounts: Record<string, number> = {};
  private readonly views = new Map<PlacedField, Column[]>();
  private readonly rowViews: Record<string, unknown> = {};
  private extents = new Map<Part, Extent>();

  constructor(
    tables: Tables,
    threads: number,
    allocate: Allocate = (_, take) => take(),
    checked = false,
  ) {
    this.checked = checked;
    this.allocate = allocate;
    this.tables = tables;
    this.threads = threads;
    this.layout = layOut(tables);
    const afterSpare = (addresses.spare + threads * addresses.spareBytes) / 4;
    this.stretches = Array.from({ length: threads }, (_, k) => afterSpare + k * stretch.words);
    this.headerWords = afterSpare + threads * stretch.words;
    this.wasm = allocate(
      pageBytes,
      () => new WebAssembly.Memory({ initial: 1, maximum: maximumPages, shared: threads > 1 }),
    );
    new Uint8Array(this.wasm.buffer).set(packingTable(), addresses.packing);
    this.resize({});
  }

  rows(table: string): number {
    return this.rowCounts[table] ?? 0;
  }

  /**
   * Sets the numbers of rows. Rows that remain keep their contents; new ones hold anything. So does
   * scratch, unless it is to be kept, which holds only for tables that the threads share.
   */
  resize(rowCounts: Record<string, number>, keepScratch = false): void {
    const extents = new Map<Part, Extent>();
    let end = 4 * this.headerWords;
    for (const part of this.layout.parts) {
      const count = rowCounts[part.table] ?? this.rows(part.table);
      const bytes = roundUp((count + spareRows) * part.stride, alignment);
      extents.set(part, { start: end, bytes });
      end += bytes * (this.tables[part.table].perThread ? this.threads : 1);
    }
    this.growTo(end);
    Object.assign(this.rowCounts, rowCounts);
    this.moveTo(extents, keepScratch);
  }

  /** The columns of a field, one for each component. Of a per-thread table, the first copy. */
  columns(table: string, name = 'value'): Column[] {
    const placed = this.layout.fields[table][name];
    if (!this.views.has(placed))
      this.views.set(
        placed,
        placed.slots.map((slot) => this.aim(new Column(), slot)),
      );
    return this.views.get(placed)!;
  }

  column(table: string, name = 'value'): Column {
    return this.columns(table, name)[0];
  }

  /** All the columns of a table, in the shape of one of its rows. A tensor's are one list. */
  view(table: string): unknown {
    if (table in this.rowViews) return this.rowViews[table];
    const row: Record<string, unknown> = (this.rowViews[table] = {});
    for (const [name, { shape }] of Object.entries(this.layout.fields[table])) {
      const path = name.split('.');
      const record = path
        .slice(0, -1)
        .reduce((outer, key) => (outer[key] ??= {}) as typeof row, row);
      record[path.at(-1)!] =
        shape.length > 0 ? this.columns(table, name) : this.column(table, name);
    }
    return row;
  }

  /** All the rows of a part, as raw words. */
  words(part: Part): Int32Array {
    const { start, bytes } = this.extents.get(part)!;
    return new Int32Array(this.wasm.buffer, start, bytes / 4);
  }

  /** Sets fields in one row of a table. */
  set(table: string, values: Record<string, number | readonly number[]>, row = 0): void {
    for (const [name, value] of Object.entries(values)) {
      this.columns(table, name).forEach(({ data, stride }, k) => {
        data[row * stride] = typeof value === 'number' ? value : value[k];
      });
    }
  }

  /** Combines a `lanes` field over all lanes of the first `count` rows, always in the same order. */
  reduce(
    column: Column,
    count: number,
    combine: (a: number, b: number) => number,
    start: number,
  ): number {
    let result = start;
    for (let row = 0; row < count; row++) {
      for (let lane = 0; lane < laneCount; lane++) {
        result = combine(result, column.data[row * column.stride + lane]);
      }
    }
    return result;
  }

  private aim(column: Column, { part, type, offset }: Slot): Column {
    const { start, bytes } = this.extents.get(part)!;
    const width = Math.min(bytesOf[type], 8);
    const ViewType = type === 'int' ? Int32Array : type === 'single' ? Float32Array : Float64Array;
    column.data = new ViewType(this.wasm.buffer, start + offset, (bytes - offset) / width);
    column.stride = part.stride / width;
    return column;
  }

  private growTo(end: number): void {
    const pages = Math.ceil(end / pageBytes);
    if (pages > maximumPages) {
      throw new InputError(
        `This run needs ${(end / 2 ** 30).toFixed(1)} GiB, and one process holds 4 GiB. ` +
          'Lower the resolution, or split a particle run over more MPI ranks.',
      );
    }
    const missing = pages - this.wasm.buffer.byteLength / pageBytes;
    if (missing > 0) this.allocate(missing * pageBytes, () => this.wasm.grow(missing));
  }

  /** Makes a pass that reads what was never written go wrong every time, and not just now and then. */
  private poisonNewRows(extents: Map<Part, Extent>, keepScratch: boolean): void {
    for (const [part, { start, bytes }] of extents) {
      const { scratch, perThread } = this.tables[part.table];
      const kept =
        scratch && !keepScratch ? 0 : Math.min(bytes, this.extents.get(part)?.bytes ?? bytes);
      const end = start + bytes * (perThread ? this.threads : 1);
      new Uint8Array(this.wasm.buffer).fill(poison, start + kept, end);
    }
  }

  private moveTo(extents: Map<Part, Extent>, keepScratch: boolean): void {
    const bytes = new Uint8Array(this.wasm.buffer);
    const moves = [...this.extents]
      .filter(([part]) => keepScratch || !this.tables[part.table].scratch)
      .map(([part, from]) => ({ from, to: extents.get(part)! }));
    // In this order no part lands on one that has yet to move.
    const down = moves.filter(({ from, to }) => to.start < from.start);
    const up = moves.filter(({ from, to }) => to.start > from.start).reverse();
    for (const { from, to } of [...down, ...up]) {
      bytes.copyWithin(to.start, from.start, from.start + Math.min(from.bytes, to.bytes));
    }
    if (this.checked) this.poisonNewRows(extents, keepScratch);
    for (const [{ entry, table }, extent] of extents) {
      new Uint32Array(this.wasm.buffer, entry, 3).set([
        extent.start,
        extent.bytes,
        this.rows(table),
      ]);
    }
    this.extents = extents;
    for (const [{ slots }, columns] of this.views) {
      columns.forEach((column, k) => this.aim(column, slots[k]));
    }
  }
}
