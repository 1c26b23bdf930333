/** Combines what the tasks of a pass have tallied, always in the same order. */
import { Column, type Columns } from '../../engine/column.ts';
import type { Memory } from '../../engine/memory.ts';
import { overRanks, plus, type Ranks } from '../../engine/ranks.ts';
import type { Tally } from './tables.ts';

/** Some columns, in lists or records, with a number in place of each. */
export type Numbers<C> = C extends Column ? number : { [Name in keyof C]: Numbers<C[Name]> };

export function mapColumns<C>(columns: C, value: (column: Column) => number): Numbers<C> {
  if (columns instanceof Column) return value(columns) as Numbers<C>;
  const numbers = (Array.isArray(columns) ? [] : {}) as Record<string, unknown>;
  for (const name in columns) numbers[name] = mapColumns(columns[name], value);
  return numbers as Numbers<C>;
}

export class Tallies {
  readonly columns: Columns<Tally>;
  /** Rows in use since they were last cleared. */
  private count = 0;
  private readonly memory: Memory;
  private readonly ranks: Ranks;

  constructor(memory: Memory, ranks: Ranks) {
    this.memory = memory;
    this.ranks = ranks;
    this.columns = memory.view('tallies') as Columns<Tally>;
  }

  /** The columns, with those that a module has declared. */
  of<Declared>(): Columns<Tally> & Columns<Declared> {
    return this.columns as Columns<Tally> & Columns<Declared>;
  }

  clear(count: number): void {
    const { part } = this.memory.layout.fields.tallies.speed;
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

  /** The row that a pass has marked on this rank, or −1. */
  markedRow(column: Column): number {
    return this.memory.reduce(column, this.count, Math.max, 0) - 1;
  }

  private reduce<C>(columns: C, combine: (a: number, b: number) => number): Numbers<C> {
    const own: number[] = [];
    mapColumns(columns, (column) => own.push(this.memory.reduce(column, this.count, combine, 0)));
    const all = overRanks(this.ranks, own, combine).reverse();
    return mapColumns(columns, () => all.pop()!);
  }
}
