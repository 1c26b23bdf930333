import type { Cells } from '../cells.ts';
import type { StepRecord } from '../parts.ts';

export interface Reading {
  value: number;
  cell: number;
}

/** Watches one run. The greater a reading, the worse. */
export interface Monitor {
  meaning: string;
  /** Undefined for a step that does not count. */
  read(record: StepRecord): Reading | undefined;
}

/** The cell where `measure` is greatest. */
export function worstCell({ grid }: Cells, measure: (j: number) => number): Reading {
  const worst = { value: -Infinity, cell: 0 };
  for (let cell = 0; cell < grid.count; cell++) {
    const value = measure(cell);
    if (value > worst.value) Object.assign(worst, { value, cell });
  }
  return worst;
}

/** The sum of `measure` over the cells, and the cell that adds most to it. */
export function sumOverCells(cells: Cells, measure: (j: number) => number): Reading {
  let value = 0;
  const { cell } = worstCell(cells, (j) => {
    const term = measure(j);
    value += term;
    return term;
  });
  return { value, cell };
}

/** The law's first field, ghosts included. */
export const firstField = (cells: Cells): ((j: number) => number) =>
  cells.law.scalar ? cells.value : (j) => cells.law.primitive(cells.state(j))[0];
