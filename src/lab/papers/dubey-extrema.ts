import { largest } from '../numerics.ts';
import { profilePanel } from '../panels.ts';
import type { RunOptions } from '../run.ts';
import { dubeyExtrema } from '../schemes/dubey-extrema.ts';
import {
  type Entry,
  isClean,
  lookUp,
  massDrift,
  merged,
  type Paper,
  published,
  rowsOf,
  solve,
  solveEach,
  worstOf,
} from './paper.ts';

const [plain, hybrid] = [{ scheme: 'flux-limited' }, { scheme: 'dubey-extrema' }];
const superbee = { set: { limiter: 'superbee' } };
const sine = { problem: 'sine', cfl: 0.9, time: 4 };
const quartic = { problem: 'sine', time: 2, set: { domain: [0, 1], power: 4 } };

/** The paper's "rates" behave as ratios of errors that are summed without the factor dx. */
function rates(options: RunOptions, figures: number[]): Entry[] {
  const [coarse, fine] = [160, 320].map((n) => solve(options, { n }).errors!);
  const ratios = [
    coarse.l1 / fine.l1 / 2,
    coarse.l2 / fine.l2 / Math.SQRT2,
    coarse.linf / fine.linf,
  ];
  return [...ratios.map((ratio, k) => published(ratio, figures[k])), fine.l1, fine.linf];
}

export const dubeyExtremaPaper: Paper = {
  citation: dubeyExtrema.citation!,
  gives: 'the data on which unlimited schemes are TVD, used to clip extrema less',
  experiments: {
    rates() {
      const tests: Record<string, [RunOptions, number[]]> = {
        minmod: [merged(plain, sine), [1.97, 2.2, 2.36]],
        'hybrid minmod': [merged(hybrid, sine), [1.96, 2.17, 2.31]],
        superbee: [merged(plain, sine, superbee), [1.98, 2.21, 2.2]],
        'hybrid superbee': [merged(hybrid, sine, superbee), [2.03, 2.29, 2.14]],
        'minmod, sin⁴': [merged(plain, quartic), []],
        'hybrid minmod, sin⁴': [merged(hybrid, quartic), [1.97, 2.23, 2.3]],
      };
      const rows = rowsOf(tests, (test) => rates(...test));
      return {
        title:
          'Ratios of summed errors from N = 160 to 320; second order in the maximum would be 4',
        columns: ['L1 ratio', 'L2 ratio', 'max ratio', 'L1, N = 320', 'max, N = 320'],
        rows,
        claims: [
          [
            'The hybrid clips extrema less.',
            lookUp(rows, 'hybrid minmod', 4) < lookUp(rows, 'minmod', 4),
          ],
          ['It is second order in the maximum norm.', lookUp(rows, 'hybrid minmod', 2) > 3.6],
        ],
      };
    },

    shapes() {
      const both = { minmod: plain, hybrid };
      const sines = solveEach(both, { problem: 'sine', n: 80, time: 30 });
      const box = { problem: 'square', n: 80, time: 4, set: { edges: [-1 / 3, 1 / 3] } };
      const boxes = solveEach(both, box, { watch: ['totalVariation'] });
      const bells = solveEach(both, { problem: 'gaussian', n: 320, cfl: 0.6 });
      return {
        title: "A sine at t = 30, a box at t = 4, and Burgers' equation from exp(−x²)/4",
        columns: ['sine peak', 'box L1', 'box TV growth', 'box mass, %', 'Burgers max error'],
        rows: rowsOf(boxes, (r, name) => [
          largest(sines[name].values),
          r.errors!.l1,
          worstOf(r, 'totalVariation'),
          massDrift(r),
          published(bells[name].errors!.linf, name === 'hybrid' ? 3.72e-5 : undefined),
        ]),
        claims: [
          ['The hybrid is TVD.', isClean(worstOf(boxes.hybrid, 'totalVariation'))],
          [
            "Its error on Burgers' equation is as tabulated.",
            bells.hybrid.errors!.linf < 1.5 * 3.72e-5,
          ],
        ],
        panels: [profilePanel('Sine, t = 30', sines), profilePanel('Box, t = 4', boxes)],
      };
    },

    conservation() {
      const runs = solveEach({ guarded: {}, unguarded: { set: { guard: false } } }, hybrid, {
        law: 'burgers',
        problem: 'square',
        n: 400,
        time: 0.8,
        set: { domain: [0, 2], edges: [0.1, 0.6], outside: 0.2 },
      });
      return {
        title: 'The hybrid does not conserve. Change of mass at a shock (our test and guard)',
        columns: ['%'],
        rows: rowsOf(runs, (result) => [massDrift(result)]),
        panels: [profilePanel('Burgers', runs)],
      };
    },
  },
};
