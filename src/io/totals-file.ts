/** The CSV of conserved totals over time. */
import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { RunError } from '../core/errors.ts';
import type { Totals } from '../core/solver.ts';
import type { Triple } from '../core/state.ts';
import type { Drift } from '../simulation/drift.ts';
import type { Warn } from '../simulation/messages.ts';
import { readInto, reasonOf, withFile } from './files.ts';

export interface TotalsRow {
  step: number;
  time: number;
  dt: number;
  totals: Totals;
  drift: Drift;
}

type Columns = Record<string, (row: TotalsRow) => number>;

const components = (name: string, pick: (row: TotalsRow) => Triple): Columns => ({
  [`${name}_x`]: (row) => pick(row)[0],
  [`${name}_y`]: (row) => pick(row)[1],
  [`${name}_z`]: (row) => pick(row)[2],
});

const columns: Columns = {
  step: (row) => row.step,
  time: (row) => row.time,
  dt: (row) => row.dt,
  mass: ({ totals }) => totals.mass,
  ...components('momentum', ({ totals }) => totals.momentum),
  energy: ({ totals }) => totals.energy,
  kinetic: ({ totals }) => totals.kinetic,
  thermal: ({ totals }) => totals.thermal,
  ...components('angular_momentum', ({ totals }) => totals.angularMomentum),
  booked_mass: ({ totals }) => totals.booked.mass,
  ...components('booked_momentum', ({ totals }) => totals.booked.momentum),
  booked_energy: ({ totals }) => totals.booked.energy,
  drift_mass: ({ drift }) => drift.mass,
  drift_momentum: ({ drift }) => drift.momentum,
  drift_energy: ({ drift }) => drift.energy,
  potential: ({ totals }) => totals.potential,
  total_energy: ({ totals }) => totals.energy + totals.potential,
  fallback_energy: ({ totals }) => totals.fallbackEnergy,
};

function headerOf(path: string): string[] {
  const head = withFile(path, (descriptor) => readInto(descriptor, Buffer.alloc(1024), 0));
  const names = Buffer.from(head).toString().split('\n')[0].split(',');
  return names.every((name) => Object.hasOwn(columns, name)) ? names : Object.keys(columns);
}

export class TotalsFile {
  readonly #path: string;
  /** Rows past this length were written after the checkpoint, and will come again. */
  #bytes: number;
  #pending = '';
  /** A file that an earlier release began keeps its columns. */
  readonly #names: string[];

  constructor(path: string, keptBytes: number, warn: Warn) {
    this.#path = path;
    const intact = keptBytes === 0 || (existsSync(path) && statSync(path).size >= keptBytes);
    if (!intact) warn(`${path} is missing or cut short, so it starts again from the checkpoint.`);
    this.#bytes = intact ? keptBytes : 0;
    this.#names = this.#bytes > 0 ? headerOf(path) : Object.keys(columns);
  }

  add(row: TotalsRow): void {
    if (this.#bytes === 0 && this.#pending === '') this.#pending = `${this.#names}\n`;
    this.#pending += `${this.#names.map((name) => columns[name](row))}\n`;
  }

  /** Writes the rows added so far and returns the file's length. With `durably`, waits for the disk. */
  flush({ durably = false } = {}): number {
    if (this.#pending === '' && !(durably && this.#bytes > 0)) return this.#bytes;
    let descriptor: number | undefined;
    try {
      descriptor = openSync(this.#path, 'a');
      truncateSync(this.#path, this.#bytes);
      writeFileSync(descriptor, this.#pending);
      if (durably) fsyncSync(descriptor);
    } catch (error) {
      throw new RunError(`Cannot write ${this.#path}: ${reasonOf(error)}.`, { cause: error });
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
    this.#bytes += this.#pending.length;
    this.#pending = '';
    return this.#bytes;
  }
}
