import { profilePanel } from '../panels.ts';
import type { RunOptions } from '../run.ts';
import { hartenSchemes } from '../schemes/harten.ts';
import {
  countBetween,
  lookUp,
  type Paper,
  published,
  type Row,
  rowsOf,
  solve,
  solveEach,
} from './paper.ts';

/** A step 1 | 0 far from both ends of cells of width 1. */
const step = (law: string, lambda: number, steps: number): Partial<RunOptions> => {
  const reach = steps + 20;
  return {
    scheme: 'harten-compression',
    problem: 'riemann',
    law,
    lambda,
    steps,
    n: 2 * reach,
    set: { domain: [-reach, reach] },
  };
};

/** The cells of a front down to the last that would print as more than `least`. */
function front(count: number, least: number, ...parts: Partial<RunOptions>[]): number[] {
  const { values } = solve(...parts);
  const end = values.findLastIndex((value) => value >= least) + 1;
  return values.slice(end - count, end);
}

/** Law, λ, k, steps (our count), and the front that the paper prints. */
const publishedFronts: [string, number, number, number, number[]][] = [
  ['advection', 0.5, 1, 100, [0.997, 0.995, 0.922, 0.852, 0.235]],
  ['advection', 0.5, 1, 101, [0.998, 0.959, 0.938, 0.607]],
  ['advection', 0.5, 1, 102, [0.999, 0.983, 0.972, 0.759, 0.288]],
  ['advection', 0.5, 1, 103, [0.992, 0.988, 0.861, 0.66]],
  ['advection', 0.5, 1, 400, [0.997, 0.995, 0.922, 0.852, 0.235]],
  ['advection', 0.25, 1, 204, [0.989, 0.982, 0.737, 0.293]],
  ['advection', 0.75, 1, 204, [0.992, 0.975, 0.816, 0.217]],
  ['advection', 1, 1, 200, [1, 1]],
  ['burgers', 0.25, 1, 204, [0.999, 0.934, 0.567]],
  ['burgers', 0.5, 1, 202, [0.997, 0.959, 0.543]],
  ['burgers', 0.75, 1, 204, [0.999, 0.973, 0.528]],
  ['burgers', 0.5, 0.5, 202, [0.969, 0.916, 0.785, 0.525, 0.214, 0.073]],
];

/** The paper's estimate of the cells between q and 1 − q of the jump, for speed 1. */
function unsplitWidth(alpha: number, q = 0.1, delta = 0.9): number {
  const sum = 1 + alpha;
  const spread = (sum ** 2 - delta ** 2 * (1 + alpha ** 2)) / (delta * alpha * sum);
  return (2 * delta * alpha * (1 - 2 * q)) / sum + spread * Math.log((1 - q) / q);
}

export const hartenPaper: Paper = {
  citation: hartenSchemes['harten-compression'].citation!,
  gives: 'artificial compression, a pass that stops a contact from spreading',
  experiments: {
    fronts() {
      const rows = publishedFronts.map(([law, lambda, strength, steps, figures]): Row => {
        const values = front(figures.length, 0.05, step(law, lambda, steps), { set: { strength } });
        return [
          `${law}, λ ${lambda}, k ${strength}, n ${steps}`,
          ...values.map((value, k) => published(value, figures[k])),
        ];
      });
      const [before, after] = [204, 212].map((steps) =>
        front(3, 0.05, step('burgers', 0.25, steps)),
      );
      const atLimit = front(2, 0.05, step('burgers', 1, 200));
      return {
        title: 'The last cells of a front after n steps of Lax–Friedrichs with compression',
        columns: ['', '', '', '', '', ''],
        rows,
        claims: [
          [
            "Burgers' front at λ = 1/4 repeats every 8 steps.",
            before.every((u, k) => Math.abs(u - after[k]) < 0.002),
          ],
          ["Burgers' front at λ = 1 is an exact step.", atLimit.every((u) => u > 0.998)],
        ],
      };
    },

    spreading() {
      const schemes = {
        compressed: {},
        plain: { set: { strength: 0 } },
        'Boris–Book': { scheme: 'boris-book' },
      };
      const [early, late] = [100, 400].map((steps) =>
        solveEach(schemes, step('advection', 0.5, steps)),
      );
      const figures: Record<string, number[]> = { plain: [20, 40] };
      return {
        title: 'Cells strictly inside the middle 68% of a contact',
        columns: ['n = 100', 'n = 400'],
        rows: rowsOf(schemes, (_, name) =>
          [early, late].map((runs, k) =>
            published(countBetween(runs[name].values, 0.16, 0.84), figures[name]?.[k]),
          ),
        ),
        panels: [
          { ...profilePanel('Contact, n = 400', late), x: { label: 'x', range: [150, 250] } },
        ],
      };
    },

    fan() {
      const runs = solveEach(
        {
          'no pass': { set: { strength: 0 } },
          'no switch': { set: { switch: false } },
          switch: {},
        },
        {
          scheme: 'harten-compression',
          problem: 'riemann',
          lambda: 0.5,
          set: { left: 0, right: 1, at: 0.2, domain: [0, 1] },
        },
      );
      return {
        title: 'The pass harms a rarefaction (our test and switch)',
        columns: ['L1'],
        rows: rowsOf(runs, ({ errors }) => [errors!.l1]),
        panels: [profilePanel('Rarefaction', runs)],
      };
    },

    unsplit() {
      const rows = [
        [0.25, 5.77],
        [0.5, 4.5],
        [1, 3.62],
      ].map(([alpha, figure]): Row => {
        const { values } = solve(step('advection', 0.9 / (1 + alpha), 200), {
          scheme: 'harten-unsplit',
          set: { alpha },
        });
        return [
          `α = ${alpha}`,
          published(unsplitWidth(alpha), figure),
          countBetween(values, 0.1, 0.9),
        ];
      });
      rows.push(['α → ∞', published(unsplitWidth(1e9), 1.63)]);
      return {
        title: 'Width of a contact in the unsplit form, in cells',
        columns: ['formula', 'run'],
        rows,
        claims: [['The width tends to 1.63 cells.', Math.abs(lookUp(rows, 'α → ∞') - 1.63) < 0.05]],
      };
    },
  },
};
