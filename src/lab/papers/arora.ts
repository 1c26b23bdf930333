import { dampedMode } from '../laws/damped-mode.ts';
import { heatFluxOfJump } from '../laws/two-by-two.ts';
import type { Settings } from '../keys.ts';
import { indices, largest, smallest } from '../numerics.ts';
import { order } from '../order.ts';
import { profilePanel } from '../panels.ts';
import type { Result, RunOptions } from '../run.ts';
import { heatSchemes } from '../schemes/arora-heat.ts';
import { aroraCitation } from '../schemes/arora.ts';
import {
  countBetween,
  crossing,
  exactly,
  lookUp,
  mapValues,
  orFails,
  type Paper,
  published,
  type Row,
  rowsOf,
  solve,
  solveEach,
  valueAt,
} from './paper.ts';

const scheme = 'arora';

/** The amplitude of θ = cos ξx at `time`, for τ = 1. One step of each unit mode gives the matrix. */
function heatAmplitude(variant: string, xi: number, k: number, time: number): number {
  const dx = 2 * k;
  const phases = [-1, 0, 1].map((j) => Math.PI / 4 + j * xi * dx);
  const [fromTheta, fromQ] = [
    phases.map((a) => [Math.cos(a), 0]),
    phases.map((a) => [0, Math.sin(a)]),
  ].map((values) => {
    const { fields } = solve({
      scheme: 'arora-heat',
      values,
      steps: 1,
      set: { variant, domain: [0, 3 * dx] },
    });
    return Object.values(fields).map((field) => Math.SQRT2 * field[1]);
  });
  const step = ([theta, q]: number[]): number[] =>
    [0, 1].map((i) => fromTheta[i] * theta + fromQ[i] * q);
  return indices(Math.round(time / dx)).reduce(step, [1, 0])[0];
}

const exactAmplitude = (xi: number, time: number): number =>
  dampedMode({ frozenSpeed: 1, equilibriumSpeed: 0, tau: 1 }, xi, 0, time)[0];

const outcome = (...parts: Partial<RunOptions>[]): string =>
  orFails(() => (largest(solve({ scheme }, ...parts).values) < 10 ? 'survives' : 'fails'));

const overshoot = ({ values }: Result, high: number, low: number): number =>
  (100 * Math.max(largest(values) - high, low - smallest(values))) / (high - low);

const weakWave = (n: number, set: Settings = {}): Partial<RunOptions> => ({
  problem: 'relaxation-wave',
  n,
  cfl: 0.9,
  time: 10,
  set: { system: 'weak', domain: [0, 2], mean: 2, wavenumber: 1, v: -0.01, ...set },
});

export const aroraPaper: Paper = {
  citation: aroraCitation,
  gives: 'characteristic schemes that keep the ordinary step however stiff the relaxation',
  experiments: {
    heat() {
      const rows = rowsOf(heatSchemes, (_, variant) => {
        const [coarse, fine] = [0.05, 0.025].map(
          (k) => heatAmplitude(variant, 1, k, 4) - exactAmplitude(1, 4),
        );
        const stiff =
          variant === 'cb'
            ? ''
            : exactly(heatAmplitude(variant, 0.01, 5, 1e4), exactAmplitude(0.01, 1e4));
        const { x, fields } = solve({ scheme: 'arora-heat', set: { variant } });
        const errors = x.flatMap((at, j) =>
          Math.abs(at) < 0.4 ? [Math.abs(fields.heatFlux[j] - heatFluxOfJump(1, 1, at, 0.5))] : [],
        );
        return [
          published(Math.log2(Math.abs(coarse / fine)), ['opt', 'pcs'].includes(variant) ? 3 : 2),
          stiff,
          largest(errors),
        ];
      });
      return {
        title:
          'Hyperbolic heat equations: one mode, the same when stiff, and q after a jump (our tests)',
        columns: ['order', 'stiff amplitude', 'error in q'],
        rows,
        claims: [
          [
            'Splitting has an error of order one when stiff.',
            lookUp(rows, 'ops', 1) < lookUp(rows, 'opt', 1) / 10,
          ],
        ],
      };
    },

    order() {
      const rows = rowsOf({ printed: 0, repaired: 0 }, (_, form) =>
        [1, 0.01, 1e-8].map(
          (tau) =>
            order({ scheme, problem: 'relaxation-wave', n: [100, 200], set: { form, tau } }).fitted
              .l1,
        ),
      );
      return {
        title: 'Order of the finite-volume scheme on a linear wave (our test)',
        columns: ['τ = 1', '0.01', '1e-8'],
        rows,
        claims: [
          ['The scheme as printed is second order at finite τ.', lookUp(rows, 'printed') > 1.8],
        ],
      };
    },

    waves() {
      const linear = {
        scheme,
        problem: 'relaxation-wave',
        time: 2,
        set: { speed: 0, domain: [0, 2], mean: 2, wavenumber: 1, v: -0.1 },
      };
      const steep = { system: 'burgers', tau: 1e-10, mean: 1, amplitude: 0.2, wavenumber: 8 };
      const runs = {
        'linear, 160 cells': solve(linear, { n: 160 }),
        'linear, 16 cells': solve(linear, { n: 16 }),
        'weak, 200 cells': solve({ scheme }, weakWave(200)),
        'weak, 20 cells': solve({ scheme }, weakWave(20)),
        steepening: solve({ scheme, problem: 'relaxation-wave', cfl: 0.03, time: 0.3, set: steep }),
      };
      const sineAmplitude = (x: readonly number[], u: number[]): number =>
        (2 * u.reduce((sum, value, j) => sum + value * Math.sin(Math.PI * x[j]), 0)) /
        (x.length * (Math.sin(Math.PI / x.length) / (Math.PI / x.length)));
      return {
        title: 'Waves in the 2 × 2 system',
        columns: ['least', 'greatest', 'amplitude'],
        rows: rowsOf(runs, ({ x, values, exact }, name) => [
          smallest(values),
          largest(values),
          name.startsWith('linear')
            ? exactly(sineAmplitude(x, values), sineAmplitude(x, exact!))
            : '',
        ]),
        panels: [profilePanel('Steepening, τ = 1e-10', { arora: runs.steepening })],
      };
    },

    shock() {
      const shock = { problem: 'relaxation-shock' };
      const runs = solveEach(
        {
          'τ = 1e-10, CFL 0.03': { n: 200, cfl: 0.03, set: { tau: 1e-10 } },
          'τ = 1e-10, CFL 0.5': { n: 200, set: { tau: 1e-10 } },
          'τ = 0.01': {},
        },
        { scheme, ...shock },
      );
      const pi = (tau: number): Settings => ({ tracing: 'pi', tau });
      return {
        title: 'A shock in the 2 × 2 system, and where tracing with μ = 1/2 breaks down',
        columns: ['overshoot, %', 'shock at'],
        rows: [
          ...rowsOf(runs, (result, name) => [
            published(overshoot(result, 1, 0.2), name.endsWith('0.03') ? 2 : undefined),
            exactly(crossing(result, 0.6), 0.5),
          ]),
          ...[200, 100].map((n): Row => [
            `pi, τ = 1e-4, ${n} cells`,
            outcome(shock, { n, set: pi(1e-4) }),
          ]),
          ...[1e-4, 3e-5].map((tau): Row => [
            `pi, weak wave, τ = ${tau}`,
            outcome(weakWave(20, pi(tau))),
          ]),
          ['pi-mu, weak wave, τ = 1e-6', outcome(weakWave(20, { tau: 1e-6 }))],
        ],
        panels: [profilePanel('Relaxation shock', runs)],
      };
    },

    viscous() {
      const rows = rowsOf({ advection: 'viscous-front', Burgers: 'viscous-shock' }, (problem) =>
        [0.7, 0.1, 0.01].map((phi) => solve({ scheme, problem, set: { phi } }).errors!.linf),
      );
      const thin = solve({
        scheme,
        problem: 'viscous-front',
        set: { phi: 0.7, diffusivity: 1e-4 },
      });
      return {
        title: 'Viscous laws as relaxation: the greatest error (our set-up)',
        columns: ['φ = 0.7', '0.1', '0.01'],
        rows: [...rows, ['overshoot in %, ε = 1e-4', overshoot(thin, 4, 2)]],
        claims: [
          ['φ = 0.7 agrees well with the viscous solution.', lookUp(rows, 'advection') < 0.02],
        ],
      };
    },

    gases() {
      const [shock, tube, bath] = ['broadwell-shock', 'broadwell-tube', 'heat-bath-tube'].map(
        (problem) => solve({ scheme, problem }),
      );
      const { density, momentum, stress } = tube.fields;
      const departure = stress.map((s, j) =>
        Math.abs(s - (density[j] ** 2 + momentum[j] ** 2) / (2 * density[j])),
      );
      const warmth = bath.fields.pressure.map((p, j) => Math.abs(p / (0.4 * bath.values[j]) - 1));
      const star = valueAt({ ...bath, values: bath.exact! }, 0.6275);
      return {
        title: 'Broadwell gas and gas in a heat bath, at τ = 1e-8 with the ordinary step',
        columns: [''],
        rows: [
          ['Broadwell shock at', exactly(crossing(shock, 1.5), 0.2 + shock.time * (1 - 0.13962))],
          ['Broadwell plateau density', valueAt(tube, 0.3)],
          ['Broadwell plateau momentum', valueAt(tube, 0.3, 'momentum')],
          ['Broadwell departure from equilibrium', largest(departure)],
          ['bath ρ*', exactly(valueAt(bath, 0.6275), star)],
          ['bath u*', exactly(valueAt(bath, 0.6275, 'velocity'), -Math.sqrt(0.4) * Math.log(star))],
          ['bath mean error', bath.errors!.mean],
          [
            'bath cells in the shock',
            countBetween(
              bath.values.slice(140),
              0.2 + 0.05 * (star - 0.2),
              star - 0.05 * (star - 0.2),
            ),
          ],
          ['bath T − T₀', largest(warmth)],
        ],
        panels: [
          profilePanel('Broadwell tube', { arora: tube }),
          profilePanel('Heat bath', { arora: bath }),
        ],
      };
    },

    moments() {
      const machs = { 'Mach 1.1': 1.1, 'Mach 1.35': 1.35, 'Mach 2': 2 };
      const shock = { scheme, problem: 'ten-moment-shock' };
      const [slow, stiff] = [1, 1e-10].map((tau) =>
        mapValues(machs, (mach) => solve(shock, { set: { mach, tau } })),
      );
      const measures = (result: Result): number[] => {
        const [low, high] = [result.initial[0], result.initial.at(-1)!];
        const margin = 0.05 * (high - low);
        return [
          overshoot(result, high, low),
          countBetween(result.values, low + margin, high - margin),
        ];
      };
      return {
        title: 'Standing shocks in the 10-moment gas',
        columns: ['τ = 1: overshoot, %', 'cells', 'τ = 1e-10: ripples, %', 'cells'],
        rows: rowsOf(machs, (_, name) => [...measures(slow[name]), ...measures(stiff[name])]),
        claims: [
          [
            'The scheme holds a Mach 5 shock at τ = 1.',
            orFails(() => solve(shock, { n: 400, set: { mach: 5 } })) !== 'fails',
          ],
        ],
        panels: [profilePanel('10-moment shocks, τ = 1', slow)],
      };
    },
  },
};
