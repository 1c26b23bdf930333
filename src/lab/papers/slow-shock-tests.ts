/** Roberts' test S(M, SR): a shock of Mach number M at SR times the fastest wave's speed. */
import type { Panel } from '../../analysis/plot/figure.ts';
import { profilePanel } from '../panels.ts';
import type { Result, RunOptions } from '../run.ts';
import {
  type Entry,
  type Experiment,
  orFails,
  rowsOf,
  solve,
  solveEach,
  worstOf,
} from './paper.ts';

export const withFlux = (flux: string): RunOptions => ({ scheme: 'first-order', set: { flux } });

export const slowShock = (mach: number, ratio: number): Partial<RunOptions> => ({
  problem: 'slow-shock',
  watch: ['noise', 'densityExcess'],
  set: { mach, 'speed-ratio': ratio },
});

export const noise = (...parts: Partial<RunOptions>[]): Entry =>
  orFails(() => worstOf(solve(...parts), 'noise'));

/** The density behind the shock, magnified. */
export function noisePanel(title: string, runs: Record<string, Result>): Panel {
  const behind = Object.values(runs)[0].exact!.at(-1)!;
  return {
    ...profilePanel(title, runs),
    y: { label: 'density', range: [0.98 * behind, 1.02 * behind] },
  };
}

export function noiseTable(schemes: Record<string, RunOptions>): Experiment {
  const runs = solveEach(schemes, slowShock(3, -0.035));
  return {
    title: 'Noise behind the shock S(Mach, speed ratio), in % of the density (our measure)',
    columns: ['S(3, −0.035)', 'S(20, 0.035)', 'S(20, −0.035)'],
    rows: rowsOf(schemes, (scheme, name) => [
      worstOf(runs[name], 'noise'),
      ...[0.035, -0.035].map((ratio) => noise(scheme, slowShock(20, ratio))),
    ]),
    panels: [noisePanel('Behind a slow Mach 3 shock', runs)],
  };
}
