/** The public API. docs/api.md has examples. */
import { checkedSources } from './check-sources.ts';
import { InputError } from './core/errors.ts';
import type { CustomSource } from './core/settings.ts';
import type { Particles, State } from './core/state.ts';
import { usableCores } from './engine/machine/cores.ts';
import { nodePlatform } from './engine/node.ts';
import * as formats from './io/formats.ts';
import { withCoolingTable } from './io/named-files.ts';
import * as sampling from './problems/build/sample-gas.ts';
import type { ParameterInput } from './simulation/parameters/keys.ts';
import { parseParameters } from './simulation/parameters/parse.ts';
import { Simulation as FullSimulation } from './simulation/simulation.ts';

export { InputError, RunError } from './core/errors.ts';
export { makeParticles, type ParticleRecipe } from './simulation/particles.ts';
export type { CustomSource, ParameterInput };
export type { Totals } from './core/solver.ts';
export type { Box, Mesh, Particles, State, Units } from './core/state.ts';
export type { GasRecipe } from './problems/build/sample-gas.ts';
export type { Drift } from './simulation/drift.ts';

export type Simulation = Pick<
  FullSimulation,
  | 'parameters'
  | 'time'
  | 'steps'
  | 'step'
  | 'advanceTo'
  | 'state'
  | 'totals'
  | 'drift'
  | 'events'
  | 'close'
>;

export interface WarningOptions {
  /** Receives each warning. By default they are printed on standard error. */
  warn?(message: string): void;
}

export interface SimulationOptions extends WarningOptions {
  /** All cores by default. The result does not depend on it. */
  threads?: number;
  /** Forces and heating of your own, added to those that the parameters name. */
  sources?: readonly CustomSource[];
}

const printWarning = (message: string): void => console.warn(`warning: ${message}`);

/** Checks the gas and the parameters, and starts a solver. Call `close` when done with it. */
export async function createSimulation(
  initial: State,
  parameters: ParameterInput = {},
  { threads = usableCores(), sources, warn = printWarning }: SimulationOptions = {},
): Promise<Simulation> {
  if (!Number.isInteger(threads) || threads < 1) {
    throw new InputError(`threads cannot be ${threads}: give a whole number from 1 up.`);
  }
  const customSources = checkedSources(sources ?? [], warn);
  const { given } = withCoolingTable({ given: parseParameters(parameters), origins: {} });
  const platform = nodePlatform(threads, { warn });
  return FullSimulation.create(initial, given, { platform, customSources, warn });
}

/** Particles for any density, pressure and velocity that are given as functions of position. */
export function sampleGas(
  recipe: sampling.GasRecipe,
  { warn = printWarning }: WarningOptions = {},
): Promise<Particles> {
  return sampling.sampleGas(recipe, nodePlatform(usableCores()), warn);
}

/** Reads initial conditions or a snapshot, in any format that `hydro run` takes. */
export function readState(
  path: string,
  { warn = printWarning }: WarningOptions = {},
): Promise<State> {
  return formats.readState(path, { warn });
}

/** Writes HDF5. A simulation's snapshot also records its parameters. */
export async function writeSnapshot(path: string, source: Simulation | State): Promise<void> {
  if ('kind' in source) return formats.writeSnapshot(path, source);
  const { parameters, steps } = source;
  return formats.writeSnapshot(path, source.state(), { parameters, steps });
}
