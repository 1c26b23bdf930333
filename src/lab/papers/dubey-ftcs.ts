import { largest } from '../numerics.ts';
import { profilePanel } from '../panels.ts';
import { dubeyFtcs } from '../schemes/dubey-ftcs.ts';
import {
  crossing,
  isClean,
  lookUp,
  mapValues,
  massDrift,
  type Paper,
  published,
  type Row,
  rowsOf,
  solve,
  solveEach,
  worst,
} from './paper.ts';

const llf = { scheme: 'first-order', set: { flux: 'rusanov' } };
const hybrid = { scheme: 'dubey-ftcs' };
const unguarded = { scheme: 'dubey-ftcs', set: { guard: false } };
const box = { problem: 'square', set: { edges: [-1 / 3, 1 / 3] } };

/** By N: L1 and maximum error of local Lax–Friedrichs, then of the hybrid. */
const publishedErrors = {
  40: [2.43e-2, 6.06e-2, 6.98e-3, 3.62e-2],
  80: [1.23e-2, 4.03e-2, 2.81e-3, 1.75e-2],
  160: [6.23e-3, 2.29e-2, 1.23e-3, 7.24e-3],
  320: [3.16e-3, 1.26e-2, 6.7e-4, 3.23e-3],
};

export const dubeyFtcsPaper: Paper = {
  citation: dubeyFtcs.citation!,
  gives: 'the data on which the centred scheme cannot ring, and a hybrid that uses it there',
  experiments: {
    errors() {
      const sine = {
        law: 'burgers',
        problem: 'sine',
        cfl: 0.2,
        time: 3 / Math.PI,
        set: { mean: 0.25, amplitude: 0.25 },
      };
      const rows = rowsOf(publishedErrors, (figures, n) =>
        [llf, unguarded]
          .map((scheme) => solve(scheme, sine, { n: Number(n) }).errors!)
          .flatMap(({ l1, linf }) => [l1, linf])
          .map((error, k) => published(error, figures[k])),
      );
      return {
        title: "Burgers' equation from (1 + sin πx)/4, by the number of cells",
        columns: ['LLF L1', 'LLF max', 'hybrid L1', 'hybrid max'],
        rows,
        claims: [
          [
            "The hybrid's L1 error at N = 320 is as tabulated, to 10%.",
            lookUp(rows, '320', 2) < 1.1 * publishedErrors[320][2],
          ],
        ],
      };
    },

    ringing() {
      const swapped = { ...hybrid, set: { swapped: true } };
      const boxes = solveEach({ ftcs: { scheme: 'ftcs' }, swapped, hybrid }, box, {
        n: 80,
        cfl: 0.6,
        time: 0.1,
      });
      const sines = [0.05, 0.25, 0.5].map((cfl): Row => [
        `sine, ftcs, CFL ${cfl}`,
        largest(solve({ scheme: 'ftcs', n: 80, time: 4, cfl }).values),
      ]);
      const growth = worst('totalVariation', hybrid, box, { n: 80, cfl: 0.8, time: 12 });
      return {
        title: 'The greatest value of a box, and of a sine, both of height 1',
        columns: ['greatest'],
        rows: [...rowsOf(boxes, ({ values }) => [largest(values)]), ...sines],
        claims: [['Only the unsafe cells ring: the hybrid is TVD.', isClean(growth)]],
        panels: [profilePanel('Box', boxes)],
      };
    },

    shock() {
      const set = { domain: [0, 1], at: 0.5 };
      const runs = solveEach(
        { guarded: hybrid, unguarded },
        { problem: 'riemann', n: 100, cfl: 0.8, time: 0.8, set },
      );
      return {
        title:
          'The hybrid does not conserve. Where it puts a shock that belongs at 0.9 (our guard)',
        columns: ['x'],
        rows: rowsOf(runs, (result) => [crossing(result, 0.5)]),
        panels: [profilePanel('Burgers', runs)],
      };
    },

    problems() {
      const tube = { n: 200, cfl: 0.45 };
      const tests = mapValues(
        {
          'Burgers box': { ...box, law: 'burgers', n: 200, cfl: 0.4, time: 0.8 },
          'f = sin u': { problem: 'sine-flux-jump', cfl: 0.3 },
          Sod: {
            ...tube,
            problem: 'sod',
            time: 0.01,
            set: { left: [1, 0, 1e5], right: [0.125, 0, 1e4], domain: [-10, 10], at: 0 },
          },
          Lax: { ...tube, problem: 'lax', time: 0.26, set: { domain: [0, 2], at: 1 } },
        },
        (test) => solveEach({ LLF: llf, hybrid, unguarded }, test),
      );
      return {
        title: 'L1 errors, and the mass that the guarded hybrid gains over LLF',
        columns: ['LLF', 'hybrid', 'unguarded', 'mass, %'],
        rows: rowsOf(tests, (runs) => [
          ...Object.values(runs).map(({ errors }) => errors!.l1),
          massDrift({ ...runs.hybrid, initial: runs.LLF.values }),
        ]),
        panels: ['f = sin u', 'Sod'].map((name) =>
          profilePanel(name, { LLF: tests[name].LLF, hybrid: tests[name].hybrid }),
        ),
      };
    },
  },
};
