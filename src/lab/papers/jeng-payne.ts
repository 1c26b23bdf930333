import { indices } from '../numerics.ts';
import { order } from '../order.ts';
import { profilePanel } from '../panels.ts';
import { jengPayne } from '../schemes/jeng-payne.ts';
import { splitSweeps } from '../split-sweeps.ts';
import {
  isClean,
  l1,
  lookUp,
  mapValues,
  type Paper,
  rowsOf,
  solve,
  solveEach,
  variationOf,
  worst,
  worstOf,
} from './paper.ts';

const scheme = 'jeng-payne';
const limiters = {
  superbee: { scheme: 'flux-limited', set: { limiter: 'superbee', ratio: 'jumps' } },
  smooth: { scheme, set: { mode: 'smooth' } },
  basic: { scheme, set: { mode: 'basic' } },
  adaptive: { scheme },
};

export const jengPaynePaper: Paper = {
  citation: jengPayne.citation!,
  gives: 'a limiter that is third order on smooth data and steepest at jumps',
  experiments: {
    advection() {
      const tests = mapValues(
        {
          'box, t = 20': { problem: 'square', cfl: 0.5, time: 20, set: { edges: [-0.2, 0.2] } },
          'ellipse, t = 2': { problem: 'ellipse', cfl: 0.5 },
          'mixed, t = 2': { problem: 'harten-osher' },
          'mixed, t = 20': { problem: 'harten-osher', time: 20 },
          'sine, t = 20': { problem: 'sine', cfl: 0.5, time: 20 },
        },
        (test) => solveEach(limiters, test, { watch: ['totalVariation'] }),
      );
      const all = Object.values(tests).flatMap((runs) => Object.values(runs));
      const shown = (name: string): ReturnType<typeof profilePanel> =>
        profilePanel(name, { superbee: tests[name].superbee, adaptive: tests[name].adaptive });
      return {
        title: 'L1 error of advection on 100 cells',
        columns: Object.keys(limiters),
        rows: rowsOf(tests, (runs) => Object.values(runs).map(({ errors }) => errors!.l1)),
        claims: [
          [
            'Every mode is TVD for advection.',
            all.every((r) => isClean(worstOf(r, 'totalVariation'))),
          ],
        ],
        panels: ['box, t = 20', 'mixed, t = 20'].map(shown),
      };
    },

    corrector() {
      const { errors, fitted } = order({ scheme, n: [80, 160, 320], set: { corrector: true } });
      return {
        title: 'L1 error on sin πx with the extremum corrector (its details are ours)',
        columns: ['N = 80', '160', '320', 'order'],
        rows: [['corrector', ...[...errors, fitted].map((error) => error.l1)]],
      };
    },

    burgers() {
      const sine = {
        scheme,
        law: 'burgers',
        problem: 'sine',
        n: 40,
        set: { amplitude: -1, epsilon: 0 },
      };
      const rows = rowsOf({ repaired: {}, printed: { set: { form: 'printed' } } }, (form) => [
        l1(sine, form, { time: 0.25 }),
        solve(sine, form, { time: 0.6 }).values[19],
        worst('totalVariation', { scheme, problem: 'box', set: { outside: 0.2 } }, form),
      ]);
      return {
        title: "Burgers' equation from −sin πx, and from a box",
        columns: ['L1, t = 0.25', 'beside the shock, t = 0.6', 'TV growth, box'],
        rows,
        claims: [
          [
            'The bound as finally printed is TVD for a nonlinear law.',
            isClean(lookUp(rows, 'printed', 2)),
          ],
        ],
      };
    },

    sod() {
      const { superbee, basic, adaptive } = limiters;
      const runs = solveEach({ superbee, basic, adaptive }, { problem: 'sod' });
      return {
        title: "Sod's tube, density; its exact variation is 0.875",
        columns: ['L1', 'variation'],
        rows: rowsOf(runs, ({ errors, values }) => [errors!.l1, variationOf(values)]),
        panels: [profilePanel("Sod's tube", { superbee: runs.superbee, adaptive: runs.adaptive })],
      };
    },

    diamond() {
      const centres = indices(20).map((j) => -0.95 + 0.1 * j);
      const initial = centres.map((y) =>
        centres.map((x) => Number(Math.abs(x) + Math.abs(y) <= Math.SQRT1_2)),
      );
      const { superbee, adaptive } = limiters;
      const finals = mapValues({ superbee, adaptive }, (limiter) =>
        splitSweeps({ ...limiter, cfl: 0.1 }, initial, 800).flat(),
      );
      const start = initial.flat();
      return {
        title: 'A diamond after four diagonal trips round a periodic square',
        columns: ['L1'],
        rows: rowsOf(finals, (final) => [
          0.01 * final.reduce((sum, u, k) => sum + Math.abs(u - start[k]), 0),
        ]),
        panels: Object.entries(finals).map(([title, values]) => ({
          title,
          map: {
            range: [0, 1],
            grid: { columns: 20, rows: 20, values, xRange: [-1, 1], yRange: [-1, 1] },
          },
        })),
      };
    },
  },
};
