import { largest } from '../numerics.ts';
import type { Result, RunOptions } from '../run.ts';
import { johnsenSchemes } from '../schemes/johnsen.ts';
import {
  type Entry,
  lookUp,
  orFails,
  type Paper,
  published,
  type Row,
  rowsOf,
  solve,
  solveEach,
  worstOf,
} from './paper.ts';
import { noiseTable, withFlux } from './slow-shock-tests.ts';

const shock = {
  problem: 'isothermal-shock',
  watch: ['momentumOvershoot', 'momentumSpike', 'densityOvershoot'],
};
const floor = (set: RunOptions['set']): RunOptions => ({ scheme: 'johnsen', set });
const momentum = ({ fields }: Result): number[] =>
  fields.density.map((density, j) => density * fields.velocity[j]);

/** m − m_left, in per cent of the jump. */
function excess(result: Result): number[] {
  const m = momentum(result);
  const [left, right] = [4 * (0.1 - 1 / 2), m.at(-1)!];
  return m.map((value) => (100 * (value - left)) / (left - right));
}

const excessPanel = (title: string, runs: Record<string, Result>, reach: number) =>
  ({
    title,
    x: { label: 'x' },
    y: { label: 'momentum, % of the jump', range: [-reach, reach] },
    series: Object.entries(runs).map(([label, result]) => ({
      label,
      x: result.x,
      y: excess(result),
    })),
  }) as const;

export const johnsenPaper: Paper = {
  citation: johnsenSchemes.johnsen.citation!,
  gives: 'a floor on the wave speeds against ringing, and a smooth start against the first pulse',
  experiments: {
    floor() {
      const runs = solveEach(
        {
          Roe: withFlux('roe'),
          HLL: withFlux('hll'),
          'HLL, 400 cells': { ...withFlux('hll'), n: 400 },
          Rusanov: withFlux('rusanov'),
          'floor, mass only': floor({ floor: 'mass' }),
          floor: floor({}),
          ...Object.fromEntries(
            [0.1, 0.4, 0.6].map((speed) => [
              `global floor ${speed}`,
              floor({ floor: 'global', 'floor-speed': speed }),
            ]),
          ),
        },
        shock,
      );
      const rows = rowsOf(runs, (r) => shock.watch.map((name) => worstOf(r, name)));
      return {
        title:
          'An isothermal Mach 2 shock at speed 0.1, in % of the jump (mesh and times are ours)',
        columns: ['momentum overshoot', 'spike', 'density overshoot'],
        rows,
        claims: [
          ['The floor removes the ringing.', lookUp(rows, 'floor') < lookUp(rows, 'HLL') / 50],
          [
            'Refining the mesh does not.',
            lookUp(rows, 'HLL, 400 cells') > 0.8 * lookUp(rows, 'HLL'),
          ],
        ],
        panels: [excessPanel('Ringing', { HLL: runs.HLL, floor: runs.floor }, 25)],
      };
    },

    noise: () => noiseTable({ HLL: withFlux('hll'), floor: floor({}) }),

    start() {
      const starts = Object.fromEntries(
        [0, 1, 5, 10].map((smoothing) => [`C = ${smoothing}`, { set: { smoothing } }]),
      );
      const runs = solveEach(starts, withFlux('global-rusanov'), shock, { time: 1.2 });
      const rows = rowsOf(runs, (result, name) => [
        published(
          largest(
            excess(result)
              .filter((_, j) => result.x[j] < -0.6)
              .map(Math.abs),
          ),
          name === 'C = 5' ? 5 : undefined,
        ),
      ]);
      return {
        title: 'The start-up pulse in % of the jump in momentum; C = 0 is a sharp start',
        columns: ['pulse'],
        rows,
        claims: [
          ['C = 5 is best.', rows.every(([name]) => lookUp(rows, 'C = 5') <= lookUp(rows, name))],
        ],
        panels: [excessPanel('Start-up pulse', runs, 40)],
      };
    },

    weno() {
      const overshoot = (option: number, everywhere: boolean): Entry =>
        orFails(() =>
          worstOf(
            solve(shock, { scheme: 'johnsen-weno', set: { option, everywhere } }),
            'momentumOvershoot',
          ),
        );
      const rows = [1, 2, 3, 4].map((option): Row => [
        `option ${option}`,
        overshoot(option, true),
        option % 2 ? '' : overshoot(option, false),
      ]);
      return {
        title: 'Momentum overshoot with WENO5, in %',
        columns: ['everywhere', 'near the shock'],
        rows,
        claims: [
          [
            'Used near the shock alone, option 4 is best.',
            lookUp(rows, 'option 4', 1) < lookUp(rows, 'option 2', 1),
          ],
        ],
      };
    },
  },
};
