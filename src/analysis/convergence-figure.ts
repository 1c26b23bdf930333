/** Error against resolution and against run time, side by side. */
import type { SolverConvergence } from './convergence.ts';
import type { NormField } from './norms.ts';
import type { Figure, Series } from './plot/index.ts';

const guideColour = '#7f7f7f';

export function convergenceFigure(
  title: string,
  results: readonly SolverConvergence[],
  field: NormField,
): Figure {
  const seriesAgainst = (x: 'n' | 'seconds'): Series[] =>
    results.map(({ solver, runs, order }) => ({
      x: runs.map((run) => run[x]),
      y: runs.map((run) => run.l1[field]),
      style: 'line-markers',
      label: Number.isNaN(order[field]) ? solver : `${solver}, order ${order[field].toFixed(2)}`,
    }));

  // Both guides start a little below the best solver, where they cross nothing at first.
  const resolutions = results[0].runs.map(({ n }) => n);
  const start = 0.7 * Math.min(...results.map(({ runs }) => runs[0].l1[field]));
  const guides = [1, 2].map((order): Series => ({
    x: resolutions,
    y: resolutions.map((n) => start * (resolutions[0] / n) ** order),
    style: order === 1 ? 'dashed' : 'dotted',
    colour: guideColour,
    label: order === 1 ? 'first order' : 'second order',
  }));
  const y = { label: `L1 error of ${field}`, log: true };
  return {
    title,
    panels: [
      {
        x: { label: 'n', log: true, ticks: resolutions },
        y,
        series: [...seriesAgainst('n'), ...guides],
      },
      { x: { label: 'run time (s)', log: true }, y, series: seriesAgainst('seconds') },
    ],
  };
}
