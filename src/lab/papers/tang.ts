import { bisect } from '../numerics.ts';
import { profilePanel } from '../panels.ts';
import { tangSchemes } from '../schemes/tang.ts';
import {
  isClean,
  l1,
  lookUp,
  type Paper,
  published,
  rowsOf,
  solve,
  solveEach,
  worst,
  worstOnRandom,
} from './paper.ts';

const three = {
  'lax-wendroff': { scheme: 'lax-wendroff' },
  maccormack: { scheme: 'maccormack' },
  richtmyer: { scheme: 'richtmyer' },
};
const modified = { cfl: 0.2, set: { viscosity: 0.4 } };

/** The paper's k₂, k₁, k₀: modified Richtmyer cannot raise Σu² where k₂C² + k₁C + k₀ ≤ 0. */
const condition = (c: number): number[] => [
  8 * c,
  -2 + 3 * c + 4 * c ** 2 + 2 * c ** 3,
  1 / 12 + c / (4 * (1 - c * c)) + 2 * c ** 2 + c ** 3 / 2 + c ** 4 / 2 + c ** 5 / 8,
];
const discriminant = ([k2, k1, k0]: number[]): number => k1 * k1 - 4 * k2 * k0;

export const tangPaper: Paper = {
  citation: tangSchemes.tang.citation!,
  gives: 'a quadratic viscosity that gives Lax–Wendroff and its kin the entropy solution',
  experiments: {
    fan() {
      const [plain, fixed] = [0, 0.2].map((viscosity) =>
        solveEach(three, { problem: 'fan', cfl: 0.4, set: { viscosity } }),
      );
      const rows = rowsOf(three, (scheme, name) => [
        plain[name].errors!.l1,
        fixed[name].errors!.l1,
        l1(scheme, { problem: 'fan', cfl: 0.4, set: { viscosity: 0.2, alpha: 1 } }),
        l1(scheme, modified, { problem: 'fan' }),
        ...[400, 800].map((n) => l1(scheme, modified, { problem: 'burgers-sine', n })),
      ]);
      return {
        title: "L1 error on the paper's sonic fan by (CFL, C), and on a sine (our test)",
        columns: ['(0.4, 0)', '(0.4, 0.2)', 'with switch', '(0.2, 0.4)', 'sine, N = 400', '800'],
        rows,
        claims: [
          [
            'Lax–Wendroff and MacCormack keep the expansion shock.',
            ['lax-wendroff', 'maccormack'].every((name) => lookUp(rows, name) > 0.49),
          ],
          [
            'The three modified schemes give nearly the same result.',
            lookUp(rows, 'richtmyer', 1) < 1.1 * lookUp(rows, 'lax-wendroff', 1),
          ],
        ],
        panels: [profilePanel('Unmodified', plain), profilePanel('C = 0.2', fixed)],
      };
    },

    richtmyer() {
      const growth = (viscosity: number): number =>
        solve(three.richtmyer, {
          law: 'burgers',
          values: [0, 1, -1],
          lambda: 0.2,
          steps: 1,
          set: { viscosity },
        }).values[1];
      const [k2, k1] = condition(0.2);
      const root = (sign: number): number =>
        (sign * Math.sqrt(discriminant(condition(0.2))) - k1) / (2 * k2);
      return {
        title: "Richtmyer's scheme on the pattern 0, 1, −1 at λ = 0.2, and the C that cures it",
        columns: [''],
        rows: [
          ['growth, C = 0', published(growth(0), 1 + 0.2 / 8 - 0.2 ** 2 / 8 + 0.2 ** 3 / 32)],
          ['growth, C = 0.4', growth(0.4)],
          ['least C at CFL 0.2', root(-1)],
          ['greatest C', root(1)],
          [
            'greatest CFL',
            published(
              bisect((c) => discriminant(condition(c)), 0.1, 0.3),
              0.2,
            ),
          ],
        ],
      };
    },

    energy() {
      const toUnitPeak = (values: number[]): number[] =>
        values.map((u) => u / Math.max(...values.map(Math.abs)));
      const rows = rowsOf(three, (scheme) => [
        worst('squareSum', scheme, modified, { problem: 'box' }),
        ...[0.29, 0.475].map((viscosity) =>
          worstOnRandom(
            'squareSum',
            300,
            8,
            { ...scheme, lambda: 0.2, set: { viscosity } },
            toUnitPeak,
          ),
        ),
        worst('overshoot', scheme, modified, { problem: 'box' }),
      ]);
      return {
        title: 'Growth of Σu² in a step at CFL 0.2; the wiggles stay (our tests)',
        columns: ['box, C = 0.4', 'random, C = 0.29', 'C = 0.475', 'box overshoot'],
        rows,
        claims: [
          [
            'With the viscosity Σu² never grows.',
            Object.keys(three).every((name) =>
              [0, 1, 2].every((k) => isClean(lookUp(rows, name, k))),
            ),
          ],
        ],
      };
    },
  },
};
