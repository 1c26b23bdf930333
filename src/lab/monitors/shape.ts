/** Monitors of the solution's shape: does it wiggle, leave its range, or grow? */
import type { Cells } from '../cells.ts';
import { rangeOf, withoutRoundOff } from '../numerics.ts';
import { firstField, type Monitor, sumOverCells, worstCell } from './monitor.ts';

/** The growth in one step of Σ `term`. */
function growthOf(meaning: string, term: (cells: Cells) => (j: number) => number): Monitor {
  return {
    meaning,
    read({ before, after }) {
      const [old, next] = [term(before), term(after)];
      return sumOverCells(after, (j) => next(j) - old(j));
    },
  };
}

export const totalVariation = growthOf('growth of Σ|u(j+1) − u(j)| in one step', (cells) => {
  const u = firstField(cells);
  return (j) => Math.abs(u(j + 1) - u(j));
});

export const squareSum = growthOf(
  'growth of Σu² in one step',
  (cells) => (j) => cells.value(j) ** 2,
);

export const extremaCount = growthOf('new extrema in one step', (cells) => {
  const significant = withoutRoundOff(cells.values);
  const slope = (j: number): number => Math.sign(significant(cells.value(j + 1) - cells.value(j)));
  // A plateau counts once, at its right end.
  return (j) => {
    if (slope(j) === 0) return 0;
    let back = j - 1;
    while (slope(back) === 0 && back > j - cells.grid.count) back--;
    return Number(slope(back) === -slope(j));
  };
});

export function overshoot(initial: Cells): Monitor {
  const [low, high] = rangeOf(initial.field(0));
  return {
    meaning: 'distance outside the initial range',
    read({ after }) {
      const u = firstField(after);
      return worstCell(after, (j) => Math.max(0, u(j) - high, low - u(j)));
    },
  };
}

export const maximumNorm: Monitor = {
  meaning: 'growth of max|u| in one step',
  read({ before, after }) {
    const peak = (cells: Cells): ReturnType<typeof worstCell> =>
      worstCell(cells, (j) => Math.abs(cells.value(j)));
    const { value, cell } = peak(after);
    return { value: value - peak(before).value, cell };
  },
};
