/** The cells in the engine's memory, and the running of passes over their pencils. */
import type { AxisBoundary } from '../core/settings.ts';
import type { Engine } from '../engine/engine.ts';
import type { Column } from '../engine/column.ts';
import type { Vector } from '../physics/vector.ts';
import { cellCount, type Grid } from './grid.ts';
import { pencilsOf, placesOf, rowOf, storage } from './pencils.ts';
import { ghostCells } from './schemes/scheme.ts';
import type { Control, Report } from './tables.ts';

/** A pencil's scratch arrays then fit in the first-level cache. */
const pencilLength = 512;
/** Enough work to be worth handing to a thread. */
const cellsPerBlock = 1024;

type Fields = Record<string, Column[]>;

const plus = (a: number, b: number): number => a + b;

const mapValues = <A, B>(
  record: Record<string, A>,
  change: (value: A, key: string) => B,
): Record<string, B> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));

interface Axis {
  firstPencil: number;
  endPencil: number;
  pencilsPerBlock: number;
}

export interface StoreOptions {
  boundaries: readonly AxisBoundary[];
  /** Whether a pencil must be a whole line of cells. */
  wholeLines: boolean;
  /** What the sources have tabulated; absent if there are no sources. */
  tabulated?: number[];
}

export class MeshStore {
  readonly engine: Engine;
  readonly count: number;
  private readonly grid: Grid;
  /** In one copy of the cells. */
  private readonly rows: number;
  private readonly axes: Axis[] = [];
  /** By table and field. Nothing is resized after the start, so they stay valid. */
  private readonly columns: Record<string, Fields>;
  private axis = 0;
  /** The first row of the present copy of the cells. */
  private from = 0;

  constructor(engine: Engine, grid: Grid, { boundaries, wholeLines, tabulated }: StoreOptions) {
    this.engine = engine;
    this.grid = grid;
    this.count = cellCount(grid);
    const count = (this.rows = cellCount(storage(grid)));
    // The large tables come first, so that a mesh too large is refused before it is cut up.
    engine.memory.resize({
      control: 1,
      cells: 2 * count,
      troubled: count,
      parcels: tabulated ? count : 0,
      tabulated: tabulated?.length ?? 0,
    });

    const pencils = pencilsOf(grid, boundaries, wholeLines ? Infinity : pencilLength);
    for (const { length, 0: first } of pencils) {
      const firstPencil = this.axes.at(-1)?.endPencil ?? 0;
      const pencilsPerBlock = Math.ceil(cellsPerBlock / first.count);
      this.axes.push({ firstPencil, endPencil: firstPencil + length, pencilsPerBlock });
    }
    const rows = { pencils: pencils.flat(), places: placesOf(grid, boundaries).flat() };
    const scratch = Math.max(...pencils.map(([first]) => first.count)) + 2 * ghostCells;
    engine.memory.resize({
      pencils: rows.pencils.length,
      reports: rows.pencils.length,
      places: rows.places.length,
      ...{ primitives: scratch, kept: scratch, fluxes: scratch },
    });
    const { memory } = engine;
    this.columns = mapValues(memory.layout.fields, (fields, table) =>
      mapValues(fields, (_, name) => memory.columns(table, name)),
    );
    for (const [table, list] of Object.entries(rows)) {
      list.forEach((row, k) => this.write(this.columns[table], k, row));
    }
    memory.column('tabulated').data.set(tabulated ?? []);
    this.clearTroubled();
    this.control({ from: 0, to: count, axis: 0, ...this.axes[0] });
  }

  control(values: Partial<Control>): void {
    this.write(this.columns.control, 0, values);
  }

  cell(index: number): Vector {
    const row = this.from + rowOf(this.grid, index);
    return this.columns.cells.state.map(({ data, stride }) => data[row * stride]);
  }

  setCell(index: number, state: ArrayLike<number>): void {
    const row = this.from + rowOf(this.grid, index);
    this.columns.cells.state.forEach(({ data, stride }, k) => (data[row * stride] = state[k]));
  }

  run(pass: string, axis = 0): void {
    const { firstPencil, endPencil, pencilsPerBlock } = this.axes[axis];
    if (axis !== this.axis) this.control({ axis, firstPencil, endPencil, pencilsPerBlock });
    this.axis = axis;
    this.engine.run(pass, Math.ceil((endPencil - firstPencil) / pencilsPerBlock));
  }

  /** Combines what the pencils of the last pass report, always in the same order. */
  gather(name: keyof Report, combine = plus): number[] {
    const { firstPencil, endPencil } = this.axes[this.axis];
    return this.columns.reports[name].map(({ data, stride }) => {
      let result = 0;
      for (let row = firstPencil; row < endPencil; row++)
        result = combine(result, data[row * stride]);
      return result;
    });
  }

  /** Makes the copy that a sweep wrote the present one. */
  acceptSweep(): void {
    const to = this.from;
    this.from = this.rows - to;
    this.control({ from: this.from, to });
  }

  clearTroubled(): void {
    this.columns.troubled.value[0].data.fill(0, 0, this.rows);
  }

  private write(fields: Fields, row: number, values: object): void {
    for (const name in values) {
      const value: number | Vector = values[name as keyof object];
      const columns = fields[name];
      for (let k = 0; k < columns.length; k++) {
        columns[k].data[row * columns[k].stride] = typeof value === 'number' ? value : value[k];
      }
    }
  }
}
