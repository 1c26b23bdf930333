/** The cells in the engine's memory, and the running of passes over their pencils. */
import type { AxisBoundary } from '../core/settings.ts';
import type { Engine } from '../engine/engine.ts';
import type { Column } from '../engine/memory.ts';
import type { Vector } from '../physics/vector.ts';
import { cellCount, pencilsOf, placesOf, type Grid } from './grid.ts';
import { ghostCells } from './schemes/scheme.ts';
import type { Control, Report } from './tables.ts';

/** A pencil's scratch arrays then fit in the first-level cache. */
const pencilLength = 512;
/** Enough work to be worth handing to a thread. */
const cellsPerBlock = 1024;

interface Axis {
  firstPencil: number;
  endPencil: number;
  pencilsPerBlock: number;
}

export interface StoreOptions {
  boundaries: readonly AxisBoundary[];
  /** Whether a pencil must be a whole line of cells. */
  wholeLines: boolean;
  hasSources: boolean;
}

export class MeshStore {
  readonly engine: Engine;
  readonly count: number;
  private readonly axes: Axis[] = [];
  /** Nothing is resized after the start, so columns stay valid. */
  private readonly columns = new Map<string, Record<string, Column[]>>();
  private lastAxis = 0;
  /** The first row of the present copy of the cells. */
  private from = 0;

  constructor(engine: Engine, grid: Grid, { boundaries, wholeLines, hasSources }: StoreOptions) {
    this.engine = engine;
    const count = (this.count = cellCount(grid));
    // The large tables come first, so that a mesh too large is refused before it is cut up.
    engine.memory.resize({
      control: 1,
      cells: 2 * count,
      troubled: count,
      parcels: hasSources ? count : 0,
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
    for (const [table, list] of Object.entries(rows))
      list.forEach((row, k) => this.write(table, k, row));
    this.clearTroubled();
    this.control({ from: 0, to: count });
  }

  control(values: Partial<Control>): void {
    this.write('control', 0, values);
  }

  cell(index: number): Vector {
    return this.field('cells', 'state').map(
      ({ data, stride }) => data[(this.from + index) * stride],
    );
  }

  setCell(index: number, state: ArrayLike<number>): void {
    this.field('cells', 'state').forEach(
      ({ data, stride }, k) => (data[(this.from + index) * stride] = state[k]),
    );
  }

  run(pass: string, axis = 0): void {
    const { firstPencil, endPencil, pencilsPerBlock } = this.axes[axis];
    this.control({ axis, firstPencil, endPencil, pencilsPerBlock });
    this.engine.run(pass, Math.ceil((endPencil - firstPencil) / pencilsPerBlock));
    this.lastAxis = axis;
  }

  /** Combines what the pencils of the last pass report, always in the same order. */
  gather(name: keyof Report, combine = (a: number, b: number): number => a + b): number[] {
    const { firstPencil, endPencil } = this.axes[this.lastAxis];
    return this.field('reports', name).map(({ data, stride }) => {
      let result = 0;
      for (let row = firstPencil; row < endPencil; row++)
        result = combine(result, data[row * stride]);
      return result;
    });
  }

  /** Makes the copy that a sweep wrote the present one. */
  acceptSweep(): void {
    const to = this.from;
    this.from = this.count - to;
    this.control({ from: this.from, to });
  }

  clearTroubled(): void {
    this.field('troubled', 'value')[0].data.fill(0, 0, this.count);
  }

  private field(table: string, name: string): Column[] {
    if (!this.columns.has(table)) this.columns.set(table, {});
    return (this.columns.get(table)![name] ??= this.engine.memory.columns(table, name));
  }

  private write(table: string, row: number, values: object): void {
    for (const [name, value] of Object.entries(values)) {
      this.field(table, name).forEach(({ data, stride }, k) => {
        data[row * stride] = typeof value === 'number' ? value : value[k];
      });
    }
  }
}
