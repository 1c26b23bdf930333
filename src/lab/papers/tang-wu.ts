import { profilePanel } from '../panels.ts';
import type { RunOptions } from '../run.ts';
import { implicitSchemes } from '../schemes/implicit.ts';
import {
  isClean,
  l1,
  ours,
  type Paper,
  rowsOf,
  solveEach,
  worstOf,
  worstOnRandom,
} from './paper.ts';

const scheme = 'weighted-implicit';
const watch = ['cellEntropy', 'totalVariation', 'overshoot'];

const weights = (...pairs: [theta: number, cfl: number][]): Record<string, Partial<RunOptions>> =>
  Object.fromEntries(
    pairs.map(([theta, cfl]) => [`θ ${theta}, CFL ${cfl}`, { scheme, cfl, set: { theta } }]),
  );

export const tangWuPaper: Paper = {
  citation: implicitSchemes[scheme].citation!,
  gives: 'convergence of weighted implicit schemes for any flux, if (1 − θ) λq ≤ 1',
  experiments: {
    condition() {
      const inside = weights([0, 1], [0.5, 2], [0.75, 4], [1, 10]);
      const runs = solveEach(
        { ...inside, ...weights([0.5, 2.5], [0.5, 5]) },
        { problem: 'cubic', watch },
      );
      const rows = rowsOf(runs, (result) => watch.map((monitor) => worstOf(result, monitor)));
      const holds = rows.slice(0, 4).every(([, ...readings]) => readings.map(ours).every(isClean));
      return {
        title: 'f = u³/3, inside the condition and then outside it (our tests)',
        columns: ['Kruzhkov entropy', 'TV growth', 'overshoot'],
        rows,
        claims: [['Inside it the scheme is TVD and satisfies every entropy inequality.', holds]],
        panels: [profilePanel('f = u³/3', runs)],
      };
    },

    convergence: () => ({
      title: 'L1 error for f = u³/3',
      columns: ['N = 400', '800', '1600'],
      rows: rowsOf(weights([0.5, 2], [1, 10]), (options) =>
        [400, 800, 1600].map((n) => l1(options, { problem: 'cubic', n })),
      ),
    }),

    viscosity() {
      const runs = solveEach(
        { 'q = 1': {}, Roe: { set: { flux: 'roe' } } },
        { scheme, problem: 'fan', cfl: 10, watch, set: { theta: 1 } },
      );
      const local = worstOnRandom('cellEntropy', 300, 7, {
        scheme,
        cfl: 1,
        set: { theta: 0, flux: 'rusanov' },
      });
      return {
        title: 'q must bound f′ across the whole fan',
        columns: ['Kruzhkov entropy', 'fan L1'],
        rows: [
          ...rowsOf(runs, (result) => [worstOf(result, 'cellEntropy'), result.errors!.l1]),
          ['Rusanov, random data', local],
        ],
        panels: [profilePanel('Sonic fan, CFL 10', runs)],
      };
    },
  },
};
