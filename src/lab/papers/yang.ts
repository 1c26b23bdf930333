import { fluxAt } from '../face-fluxes.ts';
import { indices, seededRandom, smallest } from '../numerics.ts';
import { profilePanel } from '../panels.ts';
import { prepare, type RunOptions } from '../run.ts';
import { yangSchemes } from '../schemes/yang.ts';
import { burgersTests } from './entropy-tests.ts';
import {
  isClean,
  l1,
  lookUp,
  merged,
  type Paper,
  rowsOf,
  solve,
  solveEach,
  valueAt,
  worst,
  worstOnRandom,
} from './paper.ts';

const muscl = (limiter: string): RunOptions => ({ scheme: 'muscl', set: { limiter } });
const proved = {
  minmod: muscl('minmod'),
  hybrid: { scheme: 'yang-hybrid' },
  'b = 1': { scheme: 'chakravarthy-osher' },
  'b = 2': { scheme: 'chakravarthy-osher', set: { b: 2 } },
};
const cfl = 1 / 3;

/** The area under the chord of u²/2 from −1 to 1, less Σ H Δu. An expansion shock has none. */
function waveGap(scheme: RunOptions, values: number[]): number {
  const { cells, clock, method } = prepare(
    merged(scheme, { law: 'burgers', values, steps: 1, set: { ends: 'open' } }),
  );
  const fluxes = method.flux(cells, clock.next(cells, 0, 0)!);
  return values.reduce((gap, u, j) => gap - fluxAt(fluxes, j) * (cells.value(j + 1) - u), 1);
}

export const yangPaper: Paper = {
  citation: yangSchemes['yang-hybrid'].citation!,
  gives: 'two testable conditions under which a limiter converges',
  experiments: {
    conditions() {
      const random = seededRandom(1);
      const profiles = indices(300).map((k) => [
        -1,
        ...indices(1 + (k % 6))
          .map(random)
          .sort((a, b) => a - b),
        1,
      ]);
      const others = {
        superbee: muscl('superbee'),
        Roe: { scheme: 'muscl', set: { flux: 'roe' } },
        'Lax–Wendroff': { scheme: 'lax-wendroff' },
      };
      const rows = rowsOf<RunOptions>({ ...proved, ...others }, (scheme) => [
        waveGap(scheme, [-1, -0.8, -0.2, 0.6, 1]),
        waveGap(scheme, [-1, 1]),
        smallest(profiles.map((profile) => waveGap(scheme, profile))),
        worstOnRandom('extremumCondition', 300, 5, { ...scheme, lambda: cfl }),
      ]);
      return {
        title:
          'The wave gap of rising profiles, and the breach of the extremum condition on random data',
        columns: ['gap of a ramp', 'of a jump', 'least of 300', 'breach'],
        rows,
        claims: [
          [
            'MUSCL with minmod in rarefactions has a gap of at least 2/3.',
            ['minmod', 'hybrid'].every((name) => lookUp(rows, name, 2) >= 2 / 3),
          ],
          [
            'The four schemes meet the extremum condition.',
            Object.keys(proved).every((name) => isClean(lookUp(rows, name, 3))),
          ],
        ],
      };
    },

    burgers: () => burgersTests(proved, { cfl }),

    warnings: () => ({
      title:
        'On the sonic fan, a face may make entropy and converge; Roe as the base does not converge',
      columns: [''],
      rows: [
        [
          'face production, b = 1',
          worst('faceProduction', proved['b = 1'], { problem: 'fan', cfl }),
        ],
        ['L1 with Roe', l1({ scheme: 'muscl', problem: 'fan', cfl, set: { flux: 'roe' } })],
      ],
    }),

    cubic() {
      const schemes = { minmod: muscl('minmod'), MC: muscl('mc') };
      const fine = solveEach(schemes, { problem: 'cubic', cfl, n: 1600 });
      return {
        title: 'Outside the theorem: for f = u³/3, MC stays bounded but finds a wrong solution',
        columns: ['L1, N = 800', '1600', 'right of the shock'],
        rows: rowsOf(schemes, (scheme, name) => [
          solve(scheme, { problem: 'cubic', cfl, n: 800 }).errors!.l1,
          fine[name].errors!.l1,
          valueAt(fine[name], 0.14),
        ]),
        panels: [{ ...profilePanel('f = u³/3', fine), x: { label: 'x', range: [0, 0.6] } }],
      };
    },
  },
};
