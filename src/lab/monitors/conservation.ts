import type { Cells } from '../cells.ts';
import { indices } from '../numerics.ts';
import { type Monitor, sumOverCells, worstCell } from './monitor.ts';

/** Books what crosses the ends, and leaves out a component that has a source. */
export function conservation(initial: Cells): Monitor | undefined {
  const { components, grid, law } = initial;
  const conserved = indices(components).filter((k) => k !== law.source?.component);
  if (conserved.length === 0) return undefined;

  const total = (cells: Cells, k: number, term = (value: number) => value): number =>
    sumOverCells(cells, (j) => grid.widths[j] * term(cells.values[j * components + k])).value;
  const expected = conserved.map((k) => total(initial, k));
  const sizes = conserved.map((k) => total(initial, k, Math.abs));
  const last = grid.count - 1;
  const isPeriodic = grid.ends[0] === 'periodic';

  return {
    meaning: 'drift of a total, relative to Σ|u|',
    read({ after, fluxes: { left, right }, step }) {
      const drifts = conserved.map((k, at) => {
        if (!isPeriodic) expected[at] += step.lambda * (left[k] - right[last * components + k]);
        sizes[at] = Math.max(sizes[at], total(after, k, Math.abs));
        return sizes[at] > 0 ? Math.abs(total(after, k) - expected[at]) / sizes[at] : 0;
      });
      const value = Math.max(...drifts);
      const k = conserved[drifts.indexOf(value)];
      // The cell whose right face disagrees most with its neighbour about the flux.
      const { cell } = worstCell(after, (j) => {
        if (j === last && !isPeriodic) return 0;
        return Math.abs(right[j * components + k] - left[((j + 1) % grid.count) * components + k]);
      });
      return { value, cell };
    },
  };
}
