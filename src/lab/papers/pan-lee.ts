import { largest, smallest } from '../numerics.ts';
import { order } from '../order.ts';
import { orderPanel, profilePanel } from '../panels.ts';
import { panLeeSchemes } from '../schemes/pan-lee.ts';
import {
  lookUp,
  mapValues,
  orFails,
  type Paper,
  published,
  rowsOf,
  solve,
  solveEach,
} from './paper.ts';

const three = { fno3: { scheme: 'fno3' }, tvd3: { scheme: 'tvd3' }, uno2: { scheme: 'uno2' } };
const sampling = 'averages';
const publishedOrders: Record<string, number[]> = { fno3: [3, 3], tvd3: [2, 1], uno2: [2, 2] };

export const panLeePaper: Paper = {
  citation: panLeeSchemes.fno3.citation!,
  gives: 'FNO3, a five-cell third-order reconstruction, with TVD3 and UNO2',
  experiments: {
    order() {
      const set = { wavenumber: 2, sampling };
      const orders = {
        ...mapValues(three, ({ scheme }) => order({ scheme, time: 1, set })),
        unlimited: order({ scheme: 'fno3', time: 1, set: { ...set, limiter: 'parabola' } }),
      };
      const rows = rowsOf(orders, ({ errors, orders: slopes }, name) => [
        ...errors.map(({ mean }) => mean),
        errors[3].linf,
        slopes[0].l1,
        published(slopes[2].l1, publishedOrders[name]?.[0]),
        published(slopes[2].linf, publishedOrders[name]?.[1]),
      ]);
      const isBest = (k: number): boolean =>
        lookUp(rows, 'fno3', k) < Math.min(lookUp(rows, 'tvd3', k), lookUp(rows, 'uno2', k));
      return {
        title: 'Mean error on sin 2πx at t = 1',
        columns: ['N = 40', '80', '160', '320', 'max, 320', 'order 40→80', '160→320', 'in max'],
        rows,
        claims: [
          ['FNO3 has the least error of the three.', [0, 1, 2, 3, 4].every(isBest)],
          [
            'FNO3 is third order on fine meshes, in the maximum norm too.',
            lookUp(rows, 'fno3', 7) > 2.8,
          ],
        ],
        panels: [orderPanel('Sine', orders)],
      };
    },

    shapes() {
      const mixed = solveEach(three, {
        problem: 'harten-osher',
        n: 40,
        time: 0.5,
        set: { sampling },
      });
      const squares = solveEach(three, { problem: 'square', watch: ['overshoot'] });
      return {
        title: 'Mean error on the Harten–Osher profile, and on a square wave (our test)',
        columns: ['profile', 'square', 'its overshoot'],
        rows: rowsOf(mixed, ({ errors }, name) => [
          errors!.mean,
          squares[name].errors!.mean,
          squares[name].monitors.overshoot.worst,
        ]),
        panels: [profilePanel('Harten–Osher profile', mixed)],
      };
    },

    tube() {
      const set = { left: [1, 0, 2.856], right: [1, 0, 0.714] };
      const runs = solveEach(three, { problem: 'sod', time: 0.25, set });
      return {
        title: 'Shock tube, density',
        columns: ['L1', 'greatest'],
        rows: rowsOf(runs, (r, name) => [
          r.errors!.l1,
          published(largest(r.values), name === 'fno3' ? 1.857 : undefined),
        ]),
        panels: [profilePanel('Shock tube', runs)],
      };
    },

    blast() {
      const blast = { problem: 'blast-waves', cfl: 0.2, watch: ['conservation'] };
      const runs = solveEach(three, blast);
      const unguarded = orFails(() => solve(three.fno3, blast, { set: { guard: false } }));
      return {
        title: "Woodward and Colella's blast waves, density",
        columns: ['first peak', 'trough', 'second peak', 'right shock at', 'change of mass'],
        rows: rowsOf(runs, ({ x, values }, name) => {
          const within = (from: number, to: number): number[] =>
            values.filter((_, j) => x[j] > from && x[j] < to);
          const shock = x[values.findLastIndex((density) => density > 0.6)];
          return [
            largest(within(0.6, 0.7)),
            smallest(within(0.68, 0.76)),
            largest(within(0.75, 0.85)),
            published(shock, name === 'fno3' ? 0.86 : undefined),
            values.reduce((a, b) => a + b) / values.length - 1,
          ];
        }),
        claims: [
          [
            'FNO3 as printed, without a positivity guard, completes this test.',
            unguarded !== 'fails',
          ],
        ],
        panels: [profilePanel('Blast waves', runs)],
      };
    },
  },
};
