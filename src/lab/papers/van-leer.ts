import { bisect, largest, span } from '../numerics.ts';
import { modePanels, profilePanel } from '../panels.ts';
import type { Result, RunOptions } from '../run.ts';
import { vanLeerCitation } from '../schemes/van-leer.ts';
import { stability } from '../stability.ts';
import {
  exactly,
  type Experiment,
  lookUp,
  mapValues,
  orFails,
  type Paper,
  published,
  type Row,
  rowsOf,
  solve,
  solveEach,
  steepestJump,
  variationOf,
} from './paper.ts';

const member = (...exponents: number[]): RunOptions => ({ scheme: 'van-leer', set: { exponents } });
const principal = {
  'scheme 0': member(0, 0, 0),
  'scheme I': member(1, 1, 1),
  'scheme II': member(2, 2, 2),
};
const [, upwind, laxWendroff] = Object.values(principal);

const burgers = (lambda: number): Partial<RunOptions> => ({
  problem: 'riemann',
  lambda,
  time: 60,
  set: { right: 0.5, domain: [-100, 100], 'frozen-global': true },
});
const peak = (...parts: Partial<RunOptions>[]): number => largest(solve(...parts).values);
const widthOf = (values: number[]): number => variationOf(values) / steepestJump(values);

/** The thesis counts nodes from the held one on the left. */
const node = (result: Result, field: string, m: number): number => result.fields[field][m - 1];
const shockAt = (lambda: number, time = 50): Result =>
  solve(upwind, { problem: 'lagrangian-shock', lambda, time });

/** Each quantity of the thesis's table, and its figures for λ = 1/4 and 1/2. */
const table: Record<string, [(result: Result) => number, number, number]> = {
  V15: [(r) => node(r, 'volume', 15), 0.54911, 0.537015],
  u15: [(r) => node(r, 'velocity', 15), 0.674399, 0.674988],
  p15: [(r) => node(r, 'pressure', 15), 0.276846, 0.289427],
  C15: [
    (r) => Math.sqrt(((5 / 3) * node(r, 'pressure', 15)) / node(r, 'volume', 15)),
    0.916671,
    0.947765,
  ],
  x15: [
    (r) => span(1, 15).reduce((x, m) => x + node(r, 'volume', m) / (m < 15 ? 1 : 2), 50.5),
    64.5775,
    64.666,
  ],
  V65: [(r) => node(r, 'volume', 65), 0.2969, 0.2908],
  'V64 (the thesis swaps the two)': [(r) => node(r, 'volume', 64), 0.3776, 0.3591],
};

const coldEnergy = 0.00634;

function radiativeWall(nodes: number, cells: number): Experiment {
  const problem = 'radiative-wall';
  const lagrangian = solve(upwind, { problem, n: nodes });
  const eulerian = solve({
    scheme: 'lax-friedrichs',
    problem,
    law: 'euler',
    n: cells,
    cfl: 0.9,
    set: { 'least-speed': 0 },
  });
  const eulerianEnergy = eulerian.values.map(
    (density, j) => (1.5 * eulerian.fields.pressure[j]) / density,
  );

  const { volume, pressure } = lagrangian.fields;
  const energy = volume.map((v, j) => 1.5 * pressure[j] * v);
  const mass = lagrangian.x[1] - lagrangian.x[0];
  const x = volume.reduce((edges, v) => [...edges, edges.at(-1)! + mass * v], [0]).slice(1);
  const hottest = energy.indexOf(largest(energy));
  const front = energy.findLastIndex((e) => e > energy[hottest] / 2);
  const cooled = energy.findLastIndex((e, j) => j < hottest && e < 2 * coldEnergy);
  const inLayer = Math.round(0.43 * nodes);

  // The cold layer grows at the speed of an isothermal shock.
  const growth = bisect((d) => d * (1 + d) - (2 / 3) * coldEnergy, 0, 1);
  return {
    title:
      `The radiative wall shock at t = 3, on ${nodes} Lagrangian and ${cells} Eulerian nodes. ` +
      'The thesis gives no cooling law, so this one is ours',
    columns: ['layer density', 'its pressure', 'greatest e', 'cooling length'],
    rows: [
      [
        'Lagrangian I',
        { ours: 1 / volume[inLayer], published: 236, exact: (1 + growth) / growth },
        exactly(pressure[inLayer], 1 + growth + (2 / 3) * coldEnergy),
        energy[hottest],
        x[front] - x[cooled],
      ],
      ['Eulerian 0', largest(eulerian.values), '', largest(eulerianEnergy)],
    ],
    panels: [
      {
        title: `Wall shock, ${nodes} and ${cells} nodes`,
        x: { label: 'x', range: [0, 0.15] },
        y: { label: 'density', log: true },
        series: [
          { label: 'Lagrangian I', x, y: volume.map((v) => 1 / v) },
          { label: 'Eulerian 0', x: eulerian.x, y: eulerian.values },
        ],
      },
    ],
  };
}

export const vanLeerPaper: Paper = {
  citation: vanLeerCitation,
  gives: 'a family of 27 three-point schemes, Eulerian and Lagrangian',
  experiments: {
    fourier() {
      const spectra = mapValues(
        principal,
        ({ scheme, set }) => stability({ scheme, set, cfl: 0.5, maxCfl: 1 }).modes,
      );
      return {
        title: 'A wave of 20 nodes after 40 steps at σ = 1/2',
        columns: ['amplitude', 'speed ratio'],
        rows: rowsOf(spectra, (modes) => {
          const { amplification, speedRatio } = modes.find(
            (mode) => mode.cellsPerWavelength === 20,
          )!;
          return [amplification ** 40, speedRatio];
        }),
        panels: modePanels(spectra),
      };
    },

    atlas() {
      const runs = solveEach(principal, burgers(2 / 3));
      const rows = [0, 1, 2].map((n0): Row => [
        `N0 = ${n0}`,
        ...[0, 1, 2].map((n1) =>
          published(
            peak(member(n0, n1, 0), burgers(2 / 3)),
            n0 === 1 && n1 === 2 ? 1.002 : undefined,
          ),
        ),
      ]);
      rows.push(
        ['λ = 1', ...[0, 1, 2].map((n1) => peak(member(1, n1, 0), burgers(1)))],
        ['width of 0, I, II', ...Object.values(runs).map(({ values }) => widthOf(values))],
        [
          'II with none, a, b',
          ...['none', 'a', 'b'].map((addition) =>
            peak(laxWendroff, burgers(2 / 3), { set: { addition } }),
          ),
        ],
      );
      return {
        title: "The greatest value behind a shock of Burgers' equation, at λ = 2/3 unless marked",
        columns: ['N1 = 0', '1', '2'],
        rows,
        panels: [{ ...profilePanel('Burgers shock', runs), x: { label: 'x', range: [25, 60] } }],
      };
    },

    lagrangian() {
      const runs = { 'λ = 1/4': shockAt(1 / 4), 'λ = 1/2': shockAt(1 / 2) };
      const both = Object.values(runs);
      const rows = rowsOf(table, ([measure, ...figures]) =>
        both.map((result, k) => published(measure(result), figures[k])),
      );
      const unsteadiness = [1 / 4, 1 / 2].map((lambda, k) => {
        const earlier = shockAt(lambda, 25);
        return largest(
          span(10, 21).map((m) =>
            Math.abs(node(both[k], 'pressure', m) - node(earlier, 'pressure', m + 25)),
          ),
        );
      });
      const widths = both.map(({ fields }) => (11 / 15 - 1 / 15) / steepestJump(fields.pressure));
      const second = solve(laxWendroff, { problem: 'lagrangian-shock', lambda: 1 / 2 });
      rows.push(
        ['change of shape from t = 25', ...unsteadiness],
        [
          'greatest pressure',
          ...both.map(({ fields }, k) =>
            published(largest(fields.pressure.slice(0, 40)), k ? 0.74 : undefined),
          ),
        ],
        ['width in nodes', ...widths],
        ['V65 of scheme II', '', published(node(second, 'volume', 65), 0.2267)],
      );
      return {
        title: 'The Lagrangian shock with scheme I at t = 50',
        columns: Object.keys(runs),
        rows,
        claims: [
          [
            'The limit λ = √33/11 is stable.',
            orFails(() => shockAt(Math.sqrt(33) / 11)) !== 'fails',
          ],
          ['Halving λ widens the shock by about 4/3.', widths[0] / widths[1] > 1.27],
        ],
        panels: [profilePanel('Lagrangian shock', runs)],
      };
    },

    contact() {
      const runs = solveEach(principal, { problem: 'contact', lambda: 1 / 2 });
      return {
        title: 'A contact at rest after 100 steps (our test)',
        columns: ['greatest change', 'width in nodes'],
        rows: rowsOf(runs, ({ errors, values }) => [errors!.linf, widthOf(values)]),
      };
    },

    eulerian() {
      const shock = {
        problem: 'lagrangian-shock',
        law: 'euler',
        n: 40,
        lambda: 1 / 2,
        steps: 1500,
      };
      const forms = {
        'I, one-step': upwind,
        'I, two-step': { ...upwind, set: { ...upwind.set, evaluation: 'two-step', braces: true } },
        II: laxWendroff,
      };
      const rows = rowsOf(forms, (form) => [
        orFails(() => node(solve(form, shock), 'pressure', 26)),
      ]);
      const earlier = node(solve(upwind, shock, { steps: 1200 }), 'pressure', 26);
      return {
        title: 'The same shock standing on an Eulerian mesh',
        columns: ['pressure inside it'],
        rows,
        claims: [
          ['Scheme II fails.', rows[2][1] === 'fails'],
          [
            'Scheme I is mildly unstable.',
            !(Math.abs(lookUp(rows, 'I, one-step') - earlier) < 1e-6),
          ],
        ],
      };
    },

    wall: () => radiativeWall(350, 75),
    'wall-meshes': () => radiativeWall(175, 300),
  },
};
