import { fittedOrder } from '../order.ts';
import { profilePanel } from '../panels.ts';
import type { RunOptions } from '../run.ts';
import { jaissonDeVuyst } from '../schemes/jaisson-de-vuyst.ts';
import {
  countBetween,
  lookUp,
  merged,
  type Paper,
  published,
  rowsOf,
  solve,
  solveEach,
  steepestJump,
  variationOf,
  worstOf,
} from './paper.ts';

const hybrid = { scheme: 'jaisson-de-vuyst' };
const roe = { ...hybrid, set: { exponent: 0 } };
const noFix = { set: { epsilon: 0 } };
const sine = { problem: 'sine', time: 0.375, set: { phase: 0.25 } };
const fan = { problem: 'riemann', set: { left: 0, right: 1, at: 0.2, domain: [0, 1] } };

export const jaissonDeVuystPaper: Paper = {
  citation: jaissonDeVuyst.citation!,
  gives: 'a flux with one exponent, second order and antidiffusive at jumps',
  experiments: {
    order() {
      const n = [200, 400, 800, 1600];
      const tests: Record<string, [RunOptions, number]> = {
        'sine, Roe': [merged(roe, sine), 1],
        'sine, Lax–Wendroff': [merged(hybrid, sine, { set: { exponent: 1 } }), 1.99],
        'sine, hybrid': [merged(hybrid, sine), 2.01],
        'fan, Roe': [merged(roe, fan, noFix), 0.8],
        'fan, hybrid': [merged(hybrid, fan, noFix), 1.01],
      };
      return {
        title: 'Relative L1 error, and its order from N = 200 to 1600',
        columns: ['N = 200', 'order'],
        rows: rowsOf(tests, ([options, figure]) => {
          const errors = n.map((cells) => {
            const { errors: absolute, exact } = solve(options, { n: cells });
            return (absolute!.mean * cells) / exact!.reduce((sum, u) => sum + Math.abs(u), 0);
          });
          return [errors[0], published(fittedOrder(n, errors), figure)];
        }),
      };
    },

    sod() {
      const runs = solveEach({ Roe: roe, hybrid }, { problem: 'sod', n: 200, time: 0.23 });
      return {
        title: "Sod's tube, density; its exact variation is 0.875",
        columns: ['L1', 'variation'],
        rows: rowsOf(runs, ({ errors, values }) => [errors!.l1, variationOf(values)]),
        panels: [profilePanel("Sod's tube", runs)],
      };
    },

    sonic() {
      const runs = solveEach(
        {
          Roe: roe,
          'no fix': noFix,
          'printed fix': { set: { form: 'printed' } },
          'repaired fix': {},
        },
        { ...hybrid, problem: 'sonic-tube', cfl: 0.45 },
      );
      const rows = rowsOf(runs, ({ errors, values }) => [
        errors!.l1,
        steepestJump(values.slice(47, 53)),
      ]);
      return {
        title: 'A fan through a sonic point, density',
        columns: ['L1', 'largest drop there'],
        rows,
        claims: [
          [
            'The entropy fix as printed removes the expansion shock.',
            lookUp(rows, 'printed fix', 1) < 0.15,
          ],
        ],
        panels: [profilePanel('Sonic fan', runs)],
      };
    },

    contact() {
      const box = {
        problem: 'square',
        watch: ['totalVariation'],
        set: { domain: [0, 1], edges: [0.2, 0.5] },
      };
      const runs = solveEach({ 't = 1': { time: 1 }, 't = 10': { time: 10 } }, hybrid, box);
      return {
        title: 'An advected box stops spreading (our test)',
        columns: ['L1', 'cells in both edges', 'TV growth'],
        rows: rowsOf(runs, (r) => [
          r.errors!.l1,
          countBetween(r.values, 0.01, 0.99),
          worstOf(r, 'totalVariation'),
        ]),
      };
    },
  },
};
