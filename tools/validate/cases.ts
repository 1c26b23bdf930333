/** The cases of the long validation. docs/validation.md says where each bound comes from. */
import { atLeast, atMost, near, type Check } from '../../src/analysis/checks.ts';
import type { ProblemRun } from '../../src/analysis/run-problem.ts';
import type { CustomSource } from '../../src/core/settings.ts';
import type { OptionInput } from '../../src/problems/build/options.ts';
import { riemannSolvers } from '../../src/physics/riemann/index.ts';
import { densityOf, largestOf, meanOf } from '../../src/problems/solutions/statistics.ts';
import { asExpected, l1, measured, type Case } from './case.ts';
import { randomTubes } from './random-tubes.ts';
import { smoothFlows } from './smooth-flows.ts';

const sod = (solver: string, bound: number): Case => ({
  summary: `Sod in 3D with ${solver}`,
  async checks(run) {
    const result = await run({ problem: 'sod-periodic', dimension: 3, settings: { solver } });
    return [atMost('L1 of density', l1(result, 'density'), bound)];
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

const gresho = (solver: string, tmax: number, bound: number): Case => ({
  summary: `Gresho at 64 × 64 × 12 until t = ${tmax} with ${solver}`,
  async checks(run) {
    const result = await run({ problem: 'gresho', dimension: 3, settings: { solver, tmax } });
    return [atMost('L1 of azimuthal velocity', l1(result, 'velocity'), bound)];
  },
});

const conservation = (precision: string, bound: number): Case => ({
  summary: `Conservation in ${precision} precision, on a disordered 2D tube`,
  async checks(run) {
    const settings = { precision, jitter: 0.2, u_L: 0.3 };
    const { drift } = await run({ problem: 'sod-periodic', dimension: 2, n: 120, settings });
    return [
      atMost('drift of mass', drift.mass, 0),
      atMost('drift of momentum', drift.momentum, bound),
      atMost('drift of energy', drift.energy, bound),
    ];
  },
});

const noh = (dimension: 1 | 2): Case => ({
  summary: `Noh in ${dimension}D`,
  checks: async (run) => [
    asExpected(await run({ problem: 'noh', dimension }), 'plateauDensity', 0.1),
  ],
});

const atmosphere = (dimension: 1 | 2): Case => ({
  summary: `The atmosphere in ${dimension}D until t = 10`,
  async checks(run) {
    const result = await run({ problem: 'atmosphere', dimension });
    return [atMost('largest Mach number', measured(result, 'machNumber'), 1e-3)];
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
  'sod-mfc': sod('MFC', 0.0073),
  'sod-mfm': sod('MFM', 0.0145),
  'sod-sphenix': sod('SPHENIX', 0.0268),
  'sod-overshoot': {
    summary: "The head of Sod's fan in 1D",
    async checks(run) {
      const { reference } = await run({ problem: 'sod' });
      return [atMost('overshoot', largestOf(reference.samples, densityOf) - 1, 0.005)];
    },
  },
  'random-tubes': randomTubes,
  'sedov-mfc': sedov('MFC', 0.106, 2.17),
  'sedov-mfm': sedov('MFM', 0.106, 2.17),
  'sedov-sphenix': sedov('SPHENIX', 0.144, 2.26),
  'sedov-steps': {
    summary: 'Sedov at 32³: individual steps against one global step',
    async checks(run) {
      const individual = await run(sedovRun({ timestep: 'individual' }));
      const global = await run(sedovRun({ timestep: 'global' }));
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
  'gresho-short-mfc': gresho('MFC', 0.075, 0.002),
  'gresho-short-mfm': gresho('MFM', 0.075, 0.0082),
  'gresho-short-sphenix': gresho('SPHENIX', 0.075, 0.0318),
  'gresho-long-mfc': gresho('MFC', 1, 0.017),
  'gresho-long-sphenix': gresho('SPHENIX', 1, 0.104),
  'gresho-boost': {
    summary: 'Gresho at 64², at rest and at 100 sound speeds',
    async checks(run) {
      const errors: number[] = [];
      for (const boost of [0, 310]) {
        errors.push(l1(await run({ problem: 'gresho', settings: { boost } }), 'velocity'));
      }
      return [near('ratio of the L1 of azimuthal velocity', errors[1] / errors[0], 1, 0.05)];
    },
  },
  ...smoothFlows,
  'conservation-double': conservation('double', 1e-12),
  'conservation-mixed': conservation('mixed', 1e-6),
  toro: {
    summary: "Toro's five tests, with every Riemann solver that finds a contact",
    async checks(run) {
      const checks: Check[] = [];
      for (const [riemann, { star }] of Object.entries(riemannSolvers)) {
        for (let test = 1; star && test <= 5; test++) {
          const result = await run({
            problem: `toro${test}`,
            settings: { riemann },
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
    summary: 'The square at 64² until t = 10',
    async checks(run) {
      const result = await run({ problem: 'square' });
      return [
        atMost('misplaced volume', measured(result, 'misplacedVolume'), 0),
        atMost('L1 of density', l1(result, 'density'), 0.01),
      ];
    },
  },
  'noh-1d': noh(1),
  'noh-2d': noh(2),
  'woodward-colella': {
    summary: 'The interacting blast waves with 400 particles',
    async checks(run) {
      const { comparison } = await run({
        problem: 'woodward-colella',
      });
      return Object.values(comparison.measures).map(({ meaning, value, expected: place = NaN }) =>
        near(meaning, value, place, 0.01),
      );
    },
  },
  'atmosphere-1d': atmosphere(1),
  'atmosphere-2d': atmosphere(2),
  'keplerian-disc': {
    summary: 'Ten orbits of the cold disc',
    async checks(run) {
      const result = await run({ problem: 'keplerian-disc' });
      return [atMost('rms change of radius', measured(result, 'radiusChange'), 0.1)];
    },
  },
  evrard: {
    summary: "Evrard's collapse with individual steps and a softening of 0.005",
    async checks(run) {
      const result = await run({
        problem: 'evrard',
        settings: { softening: 0.005, timestep: 'individual' },
      });
      return [
        atMost('mean error of log₁₀ ρ', measured(result, 'logDensity'), 0.0628),
        atMost('drift of energy', result.drift.energy, 1e-3),
      ];
    },
  },
  'heat-bath': {
    summary: 'The heat-bath tube at τ = 1e-8, and the same tube without the bath',
    async checks(run) {
      const stiff = await run({ problem: 'heat-bath' });
      const adiabatic = await run({
        problem: 'heat-bath',
        settings: { sources: 'NONE' },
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
  'slow-shock-mfc': slowShock('MFC'),
  'slow-shock-mfm': slowShock('MFM'),
  'slow-shock-sphenix': slowShock('SPHENIX'),
  'radiative-shock-mfc': radiativeShock('MFC'),
  'radiative-shock-sphenix': radiativeShock('SPHENIX'),
};
