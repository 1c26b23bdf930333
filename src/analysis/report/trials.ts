/** What the report runs. The tables of methods decide, so that a new method is tried by itself. */
import type { Dimension } from '../../core/state.ts';
import { meshLimiters } from '../../mesh/settings.ts';
import { kernels } from '../../physics/kernels/index.ts';
import { riemannSolvers } from '../../physics/riemann/index.ts';
import { sources } from '../../physics/sources/index.ts';
import type { OptionInput } from '../../problems/build/options.ts';
import { solverSchemes } from '../../simulation/solver-kinds.ts';
import type { FieldErrors } from '../norms.ts';
import type { ProblemRun } from '../run-problem.ts';

/** A measure that a method is known not to meet. It keeps its bound, and is shown as a miss. */
export interface KnownMiss {
  measure: string;
  /** The relative error on record, with its sign. A larger one fails. */
  recordedError: number;
  reason: string;
}

export interface Trial {
  name: string;
  run: ProblemRun;
  /** The largest L1 errors that pass. */
  bounds: Partial<FieldErrors>;
  /** For measures of the problem, the largest relative errors that pass. */
  measures?: Record<string, number>;
  knownMiss?: KnownMiss;
}

export interface Section {
  title: string;
  /** What is run, and why the bounds are what they are. */
  explanation: string;
  trials: Trial[];
}

type Unnamed = Omit<Trial, 'name'>;

/** On Sod's tube at n = 216. Gas that has not moved at all scores above 0.1 in each field. */
const sodBounds = {
  secondOrder: { density: 0.012, velocity: 0.025, pressure: 0.012 },
  firstOrder: { density: 0.02, velocity: 0.035, pressure: 0.02 },
};

const sod = (settings: OptionInput, bounds = sodBounds.secondOrder): Unnamed => ({
  run: { problem: 'sod', n: 216, settings },
  bounds,
});

const advectedSquare = (solver: string): Unnamed => ({
  run: { problem: 'square', n: 48, settings: { solver, v_x: 1, v_y: 0.5, tmax: 0.25 } },
  bounds: { density: 0.3 },
});

const named = <T>(table: Record<string, T>, trial: (name: string, entry: T) => Unnamed): Trial[] =>
  Object.entries(table).map(([name, entry]) => ({ name, ...trial(name, entry) }));

const sourceTrials: Record<string, Unnamed> = {
  ...Object.fromEntries(
    [
      'CONSTANT',
      'RADIAL',
      'PLUMMER',
      'HERNQUIST',
      'NFW',
      'ISOTHERMAL',
      'MIYAMOTO_NAGAI',
      'SINE_WAVE',
    ].map((gravity) => [
      gravity,
      {
        run: { problem: 'atmosphere', n: 64, settings: { solver: 'MFM', tmax: 2, gravity } },
        bounds: { density: 0.005, velocity: 0.002 },
      },
    ]),
  ),
  POINT_MASS: {
    run: { problem: 'keplerian-disc', n: 32, settings: { tmax: 2 * Math.PI } },
    bounds: { velocity: 0.01 },
  },
  THERMAL_RELAXATION: { run: { problem: 'heat-bath', n: 216 }, bounds: sodBounds.secondOrder },
  COOLING: { run: { problem: 'decay', settings: { drag: 0 } }, bounds: { pressure: 0.001 } },
  // In cgs, and a hundredth of the final pressure: the runaway magnifies an error in ρ tenfold.
  COOLING_TABLE: {
    run: { problem: 'cooling-curve', settings: { solver: 'MFM' } },
    bounds: { pressure: 4.6e-14 },
  },
  DRAG: { run: { problem: 'decay', settings: { cooling: 0 } }, bounds: { velocity: 1e-5 } },
};

/** Coarser as the dimension rises, so that each takes about as long. */
const blastResolutions: Record<Dimension, number> = { 1: 200, 2: 48, 3: 24 };

const wideShock: KnownMiss = {
  measure: 'momentum',
  recordedError: 0.135,
  reason:
    "At this resolution SPHENIX's shock is so wide that the same energy moves more mass. " +
    "SWIFT's SPHENIX is 15.5% high on the same particles.",
};

export const reportSections = (): Section[] => [
  {
    title: 'Solvers',
    explanation:
      "Sod's tube with each solver's defaults. The advection solvers carry a square instead. First-order schemes have wider bounds.",
    trials: named(solverSchemes, (solver, { family, firstOrder }) => {
      if (family === 'advection') return advectedSquare(solver);
      return sod({ solver }, firstOrder ? sodBounds.firstOrder : sodBounds.secondOrder);
    }),
  },
  {
    title: 'Riemann solvers',
    explanation: "Sod's tube with MFC, or with MFV where the Riemann solver finds no contact.",
    trials: named(riemannSolvers, (riemann, { star }) =>
      sod({ solver: star ? 'MFC' : 'MFV', riemann }),
    ),
  },
  {
    title: 'Limiters',
    explanation: "Sod's tube with MUSCL. Without a limiter it rings at the jumps, as it should.",
    trials: named(meshLimiters, (limiter) => sod({ solver: 'MUSCL', limiter })),
  },
  {
    title: 'Kernels',
    explanation: "Sod's tube with MFC and each kernel's default eta.",
    trials: named(kernels, (kernel) => sod({ solver: 'MFC', kernel })),
  },
  {
    title: 'Sources',
    explanation: 'Each source with MFC, on a problem whose solution it decides.',
    trials: named(sources, (name) => sourceTrials[name]),
  },
  {
    title: 'Dimensions',
    explanation:
      "Sedov's blast wave with meshless, SPH and mesh solvers. " +
      'At these resolutions the shell is thinner than a kernel, ' +
      'so its peak is low and L1 says little; the momentum that it has gained says more.',
    trials: ([1, 2, 3] as const).flatMap((dimension) =>
      ['MFC', 'MFM', 'SPHENIX', 'MUSCL'].map((solver) => ({
        name: `${solver} in ${dimension}D`,
        run: { problem: 'sedov', dimension, n: blastResolutions[dimension], settings: { solver } },
        bounds: { density: 0.2 },
        measures: { momentum: 0.1 },
        knownMiss: solver === 'SPHENIX' && dimension === 3 ? wideShock : undefined,
      })),
    ),
  },
];
