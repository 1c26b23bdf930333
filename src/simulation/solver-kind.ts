/** How the simulation starts and restores a kind of solver. The kinds are listed in solver-kinds.ts. */
import type { AxisBoundary, BoundaryKind, CustomSource, SolverSettings } from '../core/settings.ts';
import type { SavedSolver, Solver } from '../core/solver.ts';
import type { State } from '../core/state.ts';
import type { Platform } from '../engine/platform.ts';
import { axisNames, type Warn } from './messages.ts';
import type { Family } from './parameters/conditions.ts';
import type { Parameters } from './parameters/keys.ts';
import type { Refuse } from './parameters/resolve.ts';
import { sourceValuesOf } from './parameters/sources.ts';

export interface SolverContext {
  parameters: Parameters;
  customSources: readonly CustomSource[];
  platform: Platform;
  warn?: Warn;
}

/** This rank's own part of a checkpoint; or, if the number of ranks has changed, those dealt to it. */
export type SavedParts = SavedSolver | SavedSolver[];

export interface SolverKind {
  schemes: Record<
    string,
    { summary: string; family: Family; firstOrder?: boolean; readsDensity?: boolean }
  >;
  /** For initial conditions of this kind. */
  defaultSolver(given: Partial<Pick<Parameters, 'faces'>>): string;
  /** What Ivkovic's `boundary = 0, 1, 2` mean with initial conditions of this kind. */
  boundaryNumbers: readonly BoundaryKind[];
  /** The defaults that depend on the scheme. Refuses what the scheme cannot do. */
  complete(parameters: Parameters, refuse: Refuse, warn: Warn): Partial<Parameters>;
  /** Words for the method in the default names of output files. */
  nameParts(parameters: Parameters): string[];
  /** `state` has been checked, but may be of the other kind: converts it or throws an InputError. */
  adopt(state: State, parameters: Parameters, note: Warn): State;
  /** `initial` is what `adopt` gave. */
  create(initial: State, context: SolverContext): Promise<Solver>;
  restore(saved: SavedParts, context: SolverContext): Promise<Solver>;
}

export function boundariesOf(parameters: Parameters): AxisBoundary[] {
  const axes = axisNames.slice(0, parameters.ndim);
  return axes.map((axis) => parameters[`boundary_${axis}`] as unknown as AxisBoundary);
}

/** The settings that every kind of solver reads. */
export function settingsOf({ parameters, customSources, warn }: SolverContext): SolverSettings {
  const { solver, riemann, limiter, ccfl, force_dt, eos, sound_speed, precision } = parameters;
  const { inflow_density: density, inflow_speed: speed, inflow_pressure: pressure } = parameters;
  return {
    solver,
    riemann,
    limiter,
    ccfl,
    force_dt,
    dt_max: parameters.dt_max || undefined,
    gamma: parameters.gamma ?? 1,
    eos,
    sound_speed,
    precision,
    boundaries: boundariesOf(parameters),
    inflow:
      density && speed
        ? { density, speed, pressure: sound_speed ? density * sound_speed ** 2 : (pressure ?? 0) }
        : undefined,
    sources: parameters.sources,
    sourceValues: sourceValuesOf(parameters),
    customSources,
    warn,
    integrator: parameters.integrator,
    splitting: parameters.splitting,
  };
}
