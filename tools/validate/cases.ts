/** The cases of the long validation. docs/validation.md says where each bound comes from. */
import { atLeast, atMost, closeTo, near, type Check } from '../../src/analysis/checks.ts';
import type { NormField } from '../../src/analysis/norms.ts';
import type { ProblemRun, RunResult } from '../../src/analysis/run-problem.ts';
import type { CustomSource } from '../../src/core/settings.ts';
import type { OptionInput } from '../../src/problems/build/options.ts';
import { riemannSolvers } from '../../src/physics/riemann/index.ts';
import { meanOf } from '../../src/problems/solutions/statistics.ts';

type Run = (choice: ProblemRun) => Promise<RunResult>;

export interface Case {
  summary: string;
  checks(run: Run): Promise<Check[]>;
}

/** The solvers that docs/solvers.md recommends for these flows. */
const recommended = {
  vortex: { solver: 'MFM' },
  instability: { solver: 'MFM', kernel: 'QUINTIC_SPLINE', limiter: 'NONE' },
  disc: { solver: 'MFM' },
  atRest: { solver: 'MFM', kernel: 'WENDLAND_C2' },
};

const l1 = ({ comparison }: RunResult, field: NormField): number => comparison.l1?.[field] ?? NaN;

const measured = ({ comparison }: RunResult, name: string): number =>
  comparison.measures[name].value;

const asExpected = ({ comparison }: RunResult, name: string, share: number): Check =>
  closeTo(comparison.measures[name], share);

const sod = (solver: string, swift: number): Case => ({
  summary: `Sod in 3D with ${solver}, against SWIFT`,
  async checks(run) {
    const result = await run({ problem: 'sod-periodic', dimension: 3, settings: { solver } });
    return [atMost('L1 of density', l1(result, 'density'), swift)];
  },
});

const sedovRun = (settings: OptionInput): ProblemRun => ({
  problem: 'sedov',
  dimension: 3,
  settings,
});

const sedov = (solver: string, swiftError: number, swiftPeak: number): Case => ({
  summary: `Sedov at 32³ with ${solver} and individual steps, against SWIFT`,
  async checks(run) {
    const result = await run(sedovRun({ solver, timestep: 'individual' }));
    return [
      atMost('L1 of density', l1(result, 'density'), swiftError),
      atLeast('peak density', measured(result, 'peakDensity'), 0.95 * swiftPeak),
    ];
  },
});

const gresho = (tmax: number, settings: OptionInput, bound: number): Case => ({
  summary: `Gresho at 64 × 64 × 12 until t = ${tmax} with ${settings.solver}`,
  async checks(run) {
    const result = await run({ problem: 'gresho', dimension: 3, settings: { tmax, ...settings } });
    return [atMost('L1 of azimuthal velocity', l1(result, 'velocity'), bound)];
  },
});

const conservation = (precision: string, bound: number): Case => ({
  summary: `Conservation by MFM in ${precision} precision, on a disordered 2D tube`,
  async checks(run) {
    const settings = { solver: 'MFM', precision, jitter: 0.2, u_L: 0.3 };
    const { drift } = await run({ problem: 'sod-periodic', dimension: 2, n: 120, settings });
    return [
      atMost('drift of mass', drift.mass, 0),
      atMost('drift of momentum', drift.momentum, bound),
      atMost('drift of energy', drift.energy, bound),
    ];
  },
});

const noh = (dimension: 1 | 2): Case => ({
  summary: `Noh in ${dimension}D with MFM`,
  checks: async (run) => [
    asExpected(
      await run({ problem: 'noh', dimension, settings: { solver: 'MFM' } }),
      'plateauDensity',
      0.1,
    ),
  ],
});

const atmosphere = (dimension: 1 | 2): Case => ({
  summary: `The atmosphere in ${dimension}D until t = 10 with MFM and Wendland C2`,
  async checks(run) {
    const result = await run({ problem: 'atmosphere', dimension, settings: recommended.atRest });
    return [atMost('largest Mach number', measured(result, 'machNumber'), 0.01)];
  },
});

/** dv/dt = 1 + v², so v = tan t: no Runge-Kutta method is exact. */
const tangentSource: CustomSource = ({ velocity }) => ({ acceleration: [1 + velocity[0] ** 2] });

const sourceOrder = (integrator: string, order: number): Case => ({
  summary: `The order of ${integrator} on uniform gas with dv/dt = 1 + v²`,
  async checks(run) {
    const errors: number[] = [];
    // With longer steps the fifth-order term of RK4 still shows.
    for (const force_dt of [1 / 80, 1 / 160]) {
      const cold = { p_L: 1e-4, rho_R: 1, p_R: 1e-4, boundary_x: 'periodic' };
      const settings = {
        ...cold,
        solver: 'MFM',
        precision: 'double',
        tmax: 1,
        integrator,
        force_dt,
      };
      const { reference } = await run({
        problem: 'two-state',
        n: 16,
        settings,
        customSources: [tangentSource],
      });
      errors.push(Math.abs(meanOf(reference.samples, (s) => s.velocity[0]) - Math.tan(1)));
    }
    return [near('order', Math.log2(errors[0] / errors[1]), order, 0.2)];
  },
});

const slowShock = (solver: string): Case => ({
  summary: `The slow shock with ${solver}`,
  async checks(run) {
    const result = await run({ problem: 'slow-shock', settings: { solver } });
    const { value, expected: place = NaN } = result.comparison.measures.shock;
    return [
      near('position of the shock', value, place, 0.02),
      atMost('noise behind it', measured(result, 'noise'), 0.01),
    ];
  },
});

const radiativeShock = (solver: string): Case => ({
  summary: `The radiative wall shock with ${solver}`,
  async checks(run) {
    const result = await run({ problem: 'radiative-shock', settings: { solver } });
    return [
      asExpected(result, 'layerDensity', 0.04),
      asExpected(result, 'peakEnergy', 0.1),
      asExpected(result, 'shock', 0.1),
    ];
  },
});

export const cases: Record<string, Case> = {
  'sod-mfm': sod('MFM', 0.0145),
  'sod-sphenix': sod('SPHENIX', 0.0268),
  'sedov-mfm': sedov('MFM', 0.106, 2.17),
  'sedov-sphenix': sedov('SPHENIX', 0.144, 2.26),
  'sedov-steps': {
    summary: 'Sedov at 32³ with MFM: individual steps against one global step',
    async checks(run) {
      const individual = await run(sedovRun({ solver: 'MFM', timestep: 'individual' }));
      const global = await run(sedovRun({ solver: 'MFM', timestep: 'global' }));
      return [
        atMost('drift of energy', individual.drift.energy, 1e-6),
        near(
          'ratio of the L1 of density',
          l1(individual, 'density') / l1(global, 'density'),
          1,
          0.05,
        ),
      ];
    },
  },
  'gresho-short-mfm': gresho(0.075, { solver: 'MFM' }, 0.0082),
  'gresho-short-sphenix': gresho(0.075, { solver: 'SPHENIX' }, 0.0318),
  'gresho-long-sphenix': gresho(1, { solver: 'SPHENIX' }, 0.104),
  'gresho-long-best': gresho(1, recommended.vortex, 0.052),
  'gresho-boost': {
    summary: 'Gresho at 64² with MFM, at rest and at 100 sound speeds',
    async checks(run) {
      const errors: number[] = [];
      for (const boost of [0, 310]) {
        errors.push(
          l1(await run({ problem: 'gresho', settings: { solver: 'MFM', boost } }), 'velocity'),
        );
      }
      return [near('ratio of the L1 of azimuthal velocity', errors[1] / errors[0], 1, 0.05)];
    },
  },
  'sound-wave': {
    summary: 'The order of MFM on the 1D sound wave, from 64 to 128 particles',
    async checks(run) {
      const settings = { solver: 'MFM', precision: 'double' };
      const coarse = await run({ problem: 'sound-wave', n: 64, settings });
      const fine = await run({ problem: 'sound-wave', n: 128, settings });
      return [atLeast('order', Math.log2(l1(coarse, 'velocity') / l1(fine, 'velocity')), 1.8)];
    },
  },
  'conservation-double': conservation('double', 1e-12),
  'conservation-mixed': conservation('mixed', 1e-6),
  toro: {
    summary: "Toro's five tests in MFM, with every Riemann solver that finds a contact",
    async checks(run) {
      const checks: Check[] = [];
      for (const [riemann, { star }] of Object.entries(riemannSolvers)) {
        for (let test = 1; star && test <= 5; test++) {
          const result = await run({
            problem: `toro${test}`,
            settings: { solver: 'MFM', riemann },
          });
          const relative =
            l1(result, 'density') / meanOf(result.reference.samples, (s) => s.density);
          checks.push(atMost(`${riemann}, test ${test}: L1 over mean density`, relative, 0.05));
        }
      }
      return checks;
    },
  },
  square: {
    summary: 'The square at 64² until t = 10 with MFM and Wendland C2',
    async checks(run) {
      const result = await run({ problem: 'square', settings: recommended.atRest });
      return [
        atMost('misplaced volume', measured(result, 'misplacedVolume'), 0),
        atMost('L1 of density', l1(result, 'density'), 0.01),
      ];
    },
  },
  'kelvin-helmholtz': {
    summary: 'Kelvin-Helmholtz at 256² until t = 1.5 with MFM, the quintic spline and no limiter',
    async checks(run) {
      const result = await run({
        problem: 'kelvin-helmholtz',
        n: 256,
        settings: recommended.instability,
      });
      return [asExpected(result, 'modeAmplitude', 0.1)];
    },
  },
  'noh-1d': noh(1),
  'noh-2d': noh(2),
  'woodward-colella': {
    summary: 'The interacting blast waves with MFM and 400 particles',
    async checks(run) {
      const { comparison } = await run({
        problem: 'woodward-colella',
        settings: { solver: 'MFM' },
      });
      return Object.values(comparison.measures).map(({ meaning, value, expected: place = NaN }) =>
        near(meaning, value, place, 0.01),
      );
    },
  },
  'atmosphere-1d': atmosphere(1),
  'atmosphere-2d': atmosphere(2),
  'keplerian-disc': {
    summary: `Ten orbits of the cold disc with ${recommended.disc.solver}`,
    async checks(run) {
      const result = await run({ problem: 'keplerian-disc', settings: recommended.disc });
      return [atMost('rms change of radius', measured(result, 'radiusChange'), 0.1)];
    },
  },
  'heat-bath': {
    summary: 'The heat-bath tube at τ = 1e-8 with MFM, and the same tube without the bath',
    async checks(run) {
      const stiff = await run({ problem: 'heat-bath', settings: { solver: 'MFM' } });
      const adiabatic = await run({
        problem: 'heat-bath',
        settings: { solver: 'MFM', sources: 'NONE' },
      });
      return [
        asExpected(stiff, 'starDensityLeft', 0.02),
        asExpected(stiff, 'starDensityRight', 0.02),
        atMost('steps over those of the adiabatic run', stiff.steps / adiabatic.steps, 1.25),
      ];
    },
  },
  'source-order-rk2': sourceOrder('RK2', 2),
  'source-order-rk4': sourceOrder('RK4', 4),
  'slow-shock-mfm': slowShock('MFM'),
  'slow-shock-sphenix': slowShock('SPHENIX'),
  'radiative-shock-mfm': radiativeShock('MFM'),
  'radiative-shock-sphenix': radiativeShock('SPHENIX'),
};
