import { largest } from '../numerics.ts';
import { order } from '../order.ts';
import { orderPanel, profilePanel } from '../panels.ts';
import { abdallaSchemes } from '../schemes/abdalla.ts';
import {
  isClean,
  lookUp,
  orFails,
  type Paper,
  published,
  rowsOf,
  solve,
  solveEach,
  worstOf,
} from './paper.ts';

const publishedErrors: Record<string, number[]> = {
  composite: [2.72e-3, 3.06e-4, 3.74e-5, 4.17e-6, 3.1],
  repaired: [3.65e-3, 4.65e-4, 5.95e-5, 7.63e-6, 2.97],
};
const box = {
  problem: 'square',
  n: 180,
  cfl: 0.9,
  time: 0.2,
  set: { domain: [0, 1], edges: [1 / 3, 2 / 3] },
};
const burgers = { law: 'burgers', problem: 'square', n: 80, time: 0.4 };
const burgersData = { inside: 2, outside: -1, ends: 'open' };

export const abdallaPaper: Paper = {
  citation: abdallaSchemes.abdalla.citation!,
  gives: 'a one-step third-order TVD flux, which works only once repaired',
  experiments: {
    order() {
      const n = [80, 160, 320, 640];
      const orders = {
        composite: order({ scheme: 'abdalla-composite', n }),
        repaired: order({ scheme: 'abdalla', n }),
        'repaired, unlimited': order({ scheme: 'abdalla', n, set: { limited: false } }),
      };
      const rows = rowsOf(orders, ({ errors, fitted }, name) =>
        [...errors, fitted].map(({ l1 }, k) => published(l1, publishedErrors[name]?.[k])),
      );
      const printed = order({
        scheme: 'abdalla',
        n: [80, 160],
        set: { form: 'printed', limited: false },
      });
      rows.push([
        'printed, unlimited',
        ...printed.errors.map(({ l1 }) => l1),
        '',
        '',
        printed.fitted.l1,
      ]);
      return {
        title:
          "L1 error on sin πx at t = 2. Beside repaired stand the paper's figures for Shi and Toro's scheme",
        columns: ['N = 80', '160', '320', '640', 'order'],
        rows,
        claims: [
          ['The composite scheme is third order.', lookUp(rows, 'composite', 4) > 2.8],
          ['The printed flux is third order.', printed.fitted.l1 > 2.8],
        ],
        panels: [orderPanel('Sine', orders)],
      };
    },

    shapes() {
      const runs = solveEach(
        {
          box,
          'box, printed': { ...box, set: { ...box.set, form: 'printed' } },
          packet: { problem: 'wave-packet', cfl: 0.9 },
          'packet, minmod': { problem: 'wave-packet', cfl: 0.9, scheme: 'flux-limited' },
          Burgers: { ...burgers, set: { ...burgersData, epsilon: 0.25 } },
          'Burgers, no entropy fix': { ...burgers, set: { ...burgersData, epsilon: 0 } },
          Lax: { problem: 'lax' },
        },
        { scheme: 'abdalla', watch: ['totalVariation'] },
      );
      const sine = orFails(() => solve({ scheme: 'abdalla', n: 80, set: { form: 'printed' } }));
      const pair = (title: string, name: string, other: string): ReturnType<typeof profilePanel> =>
        profilePanel(title, { repaired: runs[name], [other]: runs[`${name}, ${other}`] });
      return {
        title: 'The tests that the paper plots, with the repaired flux unless marked',
        columns: ['L1', 'greatest', 'TV growth'],
        rows: rowsOf(runs, (r) => [r.errors!.l1, largest(r.values), worstOf(r, 'totalVariation')]),
        claims: [
          ['The printed flux is TVD.', isClean(worstOf(runs['box, printed'], 'totalVariation'))],
          [
            'The printed flux keeps a sine bounded.',
            sine !== 'fails' && largest(sine.values) < 1.01,
          ],
        ],
        panels: [
          pair('Box', 'box', 'printed'),
          pair('Burgers', 'Burgers', 'no entropy fix'),
          profilePanel("Lax's tube", { repaired: runs.Lax }),
        ],
      };
    },
  },
};
