/** Results as panels of a figure. */
import { ink, type Panel, type Series } from '../analysis/plot/figure.ts';
import type { Order } from './order.ts';
import type { Result } from './run.ts';
import type { Mode } from './stability.ts';

/** One field of several runs, by their labels, over the exact solution if that is known. */
export function profilePanel(title: string, runs: Record<string, Result>, field?: string): Panel {
  const [first] = Object.values(runs);
  const [main] = Object.keys(first.fields);
  const name = field ?? main;
  const series: Series[] = Object.entries(runs).map(([label, { x, fields }]) => ({
    label,
    x,
    y: fields[name],
    style: x.length <= 100 ? 'line-markers' : 'line',
  }));
  if (first.exact && name === main) {
    series.push({ label: 'exact', x: first.x, y: first.exact, colour: ink, style: 'dashed' });
  }
  return {
    title,
    x: { label: first.law === 'lagrangian' ? 'mass' : 'x' },
    y: { label: name },
    series,
  };
}

export function orderPanel(title: string, orders: Record<string, Order>): Panel {
  return {
    title,
    x: { label: 'cells', log: true, ticks: Object.values(orders)[0].n },
    y: { label: 'L1 error', log: true },
    series: Object.entries(orders).map(([label, { n, errors }]) => ({
      label,
      x: n,
      y: errors.map(({ l1 }) => l1),
      style: 'line-markers',
    })),
  };
}

export function modePanels(spectra: Record<string, readonly Mode[]>): Panel[] {
  const panel = (label: string, measure: (mode: Mode) => number): Panel => ({
    x: { label: 'wavenumber · dx / π' },
    y: { label },
    series: Object.entries(spectra).map(([name, modes]) => ({
      label: name,
      x: modes.map((mode) => 2 / mode.cellsPerWavelength),
      y: modes.map(measure),
    })),
  });
  return [
    panel('amplification |G|', (mode) => mode.amplification),
    // The shortest wave has no direction.
    panel('speed / exact speed', (mode) => (mode.cellsPerWavelength > 2 ? mode.speedRatio : NaN)),
  ];
}
