import { largest, smallest } from '../numerics.ts';
import { profilePanel } from '../panels.ts';
import type { RunOptions } from '../run.ts';
import { shi } from '../schemes/shi.ts';
import { stability } from '../stability.ts';
import {
  l1,
  lookUp,
  ours,
  type Paper,
  published,
  type Row,
  rowsOf,
  solveEach,
  worstOf,
} from './paper.ts';

const member = (upwind: number, downwind: number): Partial<RunOptions> => ({
  scheme: 'shi',
  set: { upwind, downwind },
});
const sine = { problem: 'sine', time: 1, set: { domain: [0, 1], wavenumber: 2 } };
const leftward = { set: { speed: -1 } };

/** Upwind and downwind cells, and the stable range that the report gives. */
const reported = [
  [1, 1, 0, 1],
  [2, 0, 0, 2],
  [2, 1, 0, 1],
  [3, 0, 1, 2],
  [2, 2, 0, 1],
  [3, 1, 0, 2],
  [4, 0, 1, 3],
];
const members = [...reported, [3, 2], [4, 3]];

export const shiPaper: Paper = {
  citation: shi.citation!,
  gives: 'one-step schemes of any order, some stable beyond Courant number 1',
  experiments: {
    stability() {
      const rows = members.map(([l, r, from, to]): Row => {
        const { stable } = stability({ scheme: 'shi', set: member(l, r).set });
        const [low, high] = stable.find(([a, b]) => b - a > 0.1)!;
        return [`(${l},${r})`, published(low, from), published(high, to)];
      });
      const agree = reported.every(
        ([, , from, to], k) => ours(rows[k][1]) === from && ours(rows[k][2]) === to,
      );
      return {
        title: 'Stable Courant numbers of the scheme (upwind cells, downwind cells)',
        columns: ['from', 'to'],
        rows,
        claims: [['The stable ranges are as tabulated.', agree]],
      };
    },

    order() {
      const rows = members.map(([l, r]): Row => {
        const cfl = l - r >= 2 && l > 2 ? 1.6 : 0.8;
        const [coarse, fine] = [40, 80].map((n) => l1(member(l, r), sine, { cfl, n }));
        const mirrored = l1(member(l, r), sine, leftward, { cfl, n: 80 });
        return [
          `(${l},${r})`,
          cfl,
          coarse,
          fine,
          mirrored,
          published(Math.log2(coarse / fine), l + r),
        ];
      });
      const printed = l1(member(2, 1), sine, leftward, { n: 80, set: { form: 'printed' } });
      rows.push(['(2,1) printed', 0.8, '', '', printed, '']);
      return {
        title: 'L1 error after one period of sin 2πx (our test)',
        columns: ['CFL', 'N = 40', 'N = 80', 'N = 80, a < 0', 'order'],
        rows,
        claims: [
          [
            'The (2,1) flux as printed keeps its order for a < 0.',
            printed < 2 * lookUp(rows, '(2,1)', 2),
          ],
        ],
      };
    },

    square() {
      const runs = solveEach(
        {
          '(1,1)': member(1, 1),
          '(2,1)': {},
          '(2,2)': member(2, 2),
          '(2,1) limited': { set: { limited: true } },
        },
        { scheme: 'shi', problem: 'square', time: 1, watch: ['totalVariation'] },
        { set: { domain: [0, 1], edges: [0.25, 0.75] } },
      );
      return {
        title: 'A square wave after one period (our test, and our limiter)',
        columns: ['greatest', 'least', 'L1', 'TV growth'],
        rows: rowsOf(runs, (r) => [
          largest(r.values),
          smallest(r.values),
          r.errors!.l1,
          worstOf(r, 'totalVariation'),
        ]),
        panels: [profilePanel('Square wave', runs)],
      };
    },

    system: () => ({
      title: 'L1 error for A = [[1/4, 1], [1, 1/4]] (our test)',
      columns: ['N = 40', 'N = 80'],
      rows: rowsOf({ '(2,1)': member(2, 1), '(2,2)': member(2, 2) }, (scheme) =>
        [40, 80].map((n) => l1(scheme, sine, { law: 'linear', lambda: 0.5, time: 0.5, n })),
      ),
    }),
  },
};
