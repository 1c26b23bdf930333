/** Combines what the tasks of a pass have put in the table `tallies`, always in the same order. */
import { forEachColumn, mapColumns, type Column, type Columns, type Numbers } from './column.ts';
import type { Memory } from './memory.ts';
import { overRanks, plus, type Ranks } from './ranks.ts';

export class Tallies<Row> {
  readonly columns: Columns<Row>;
  /** Rows in use since they were last cleared. */
  private count = 0;
  private readonly memory: Memory;
  private readonly ranks: Ranks;

  constructor(memory: Memory, ranks: Ranks) {
    this.memory = memory;
    this.ranks = ranks;
    this.columns = memory.view('tallies') as Columns<Row>;
  }

  /** The columns, with some that only the caller knows of. */
  of<Further>(): Columns<Row> & Columns<Further> {
    return this.columns as Columns<Row> & Columns<Further>;
  }

  clear(count: number): void {
    const part = this.memory.layout.parts.find(({ table }) => table === 'tallies')!;
    this.memory.words(part).fill(0, 0, (count * part.stride) / 4);
    this.count = count;
  }

  /** Over all ranks, as is the next. */
  sums<C>(columns: C): Numbers<C> {
    return this.reduce(columns, plus);
  }

  maxima<C>(columns: C): Numbers<C> {
    return this.reduce(columns, Math.max);
  }

  /** The row that a pass has marked on this rank, by raising the column to it plus 1; or −1. */
  markedRow(column: Column): number {
    return this.memory.reduce(column, this.count, Math.max, 0) - 1;
  }

  private reduce<C>(columns: C, combine: (a: number, b: number) => number): Numbers<C> {
    const here = (column: Column): number => this.memory.reduce(column, this.count, combine, 0);
    if (this.ranks.size === 1) return mapColumns(columns, here);
    const own: number[] = [];
    forEachColumn(columns, (column) => own.push(here(column)));
    const all = overRanks(this.ranks, own, combine).reverse();
    return mapColumns(columns, () => all.pop()!);
  }
}
