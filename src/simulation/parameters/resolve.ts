/** Fills in defaults, some of which depend on the gas, and refuses parameters that do not fit together. */
import { InputError } from '../../core/errors.ts';
import type { BoundaryKind } from '../../core/settings.ts';
import type { State } from '../../core/state.ts';
import { riemannSolvers } from '../../physics/riemann/index.ts';
import { sources } from '../../physics/sources/index.ts';
import { axisNames, ignoreWarning, type Warn } from '../messages.ts';
import { kindOf, solverAliases, solverKinds, solverSchemes } from '../solver-kinds.ts';
import type { Setup } from './conditions.ts';
import { keys, rivalKeys, type GivenParameters, type Parameters } from './keys.ts';
import { placeOf, type Origins } from './parse.ts';
import { checkSelfGravity } from './self-gravity.ts';
import {
  gravityConstantOf,
  needsOf,
  requiredKeysOf,
  sourcesOf,
  unitParametersOf,
} from './sources.ts';

/** What the parameters need to know of the initial state. */
export type GasOutline = Pick<
  State,
  'kind' | 'dimension' | 'gamma' | 'isolated' | 'units' | 'gravityConstant'
>;

/** Throws an InputError about the key `name`. */
export type Refuse = (name: string, reason: string) => never;

export interface ResolveOptions {
  origins?: Origins;
  warn?: Warn;
  customSources?: boolean;
}

export const refuserFor =
  (origins: Origins): Refuse =>
  (name, reason) => {
    throw new InputError(placeOf(origins, name) + reason);
  };

/** Resolving the result again changes nothing, so a checkpoint can store it. */
export function resolveParameters(
  given: GivenParameters,
  gas: GasOutline,
  { origins = {}, warn = ignoreWarning, customSources = false }: ResolveOptions = {},
): Parameters {
  const refuse = refuserFor(origins);
  refuseRivals(given, origins);

  const boundaries = resolveBoundaries(given, gas, origins);
  const solver = given.solver ?? solverKinds[gas.kind].defaultSolver(given);
  const activeSources = solverSchemes[solver]?.family === 'advection' ? [] : sourcesOf(given);
  const parameters = {
    ...defaults(activeSources),
    ...given,
    solver,
    ...solverAliases[given.solver ?? ''],
    ...boundaries,
    boundary: undefined,
    ndim: gas.dimension,
    sources: activeSources,
  } as Parameters;
  const setup: Setup = {
    family: solverSchemes[parameters.solver].family,
    solver: parameters.solver,
    firstOrder: solverSchemes[parameters.solver].firstOrder ?? false,
    dimension: gas.dimension,
    meshFile: gas.kind === 'mesh',
    isothermal: parameters.eos === 'isothermal',
    inflow: Object.values(boundaries).flat().includes('inflow'),
    sources: parameters.sources,
    needs: needsOf(activeSources, given),
    customSources,
    selfGravity: parameters.self_gravity,
  };

  for (const name of Object.keys(given)) {
    const condition = keys[name].only;
    if (condition?.holds(setup) === false) {
      warn(`${placeOf(origins, name)}${name} is ignored: it applies only ${condition.phrase}.`);
      Object.assign(parameters, { [name]: keys[name].default });
    }
  }
  parameters.sources = activeSources;
  if (!setup.isothermal) parameters.gamma ??= gammaOf(gas, refuse);
  if (
    setup.isothermal &&
    setup.family !== 'sph' &&
    !riemannSolvers[parameters.riemann].isothermal
  ) {
    refuse('riemann', `riemann = ${parameters.riemann} cannot take an isothermal gas; HLLC can.`);
  }
  for (const name of ['force_dt', 'dt_min'] as const) {
    if (parameters.dt_max && parameters[name] > parameters.dt_max) {
      refuse('dt_max', `dt_max = ${parameters.dt_max} is below ${name} = ${parameters[name]}.`);
    }
  }
  requireCompanions(parameters, setup, refuse);
  const { gravity_constant: gravitating, units: physical } = setup.needs;
  if (setup.selfGravity) checkSelfGravity(parameters, setup, refuse);
  if (gravitating || setup.selfGravity) {
    const cause = gravitating ? `The source ${gravitating}` : 'Self-gravity';
    parameters.gravity_constant = gravityConstantOf(given, gas, cause, refuse, warn);
  }
  if (physical) {
    Object.assign(parameters, unitParametersOf(parameters, gas, `The source ${physical}`, refuse));
  }
  return { ...parameters, ...kindOf(parameters).complete(parameters, refuse, warn) };
}

/** Leaves out the parameters of sources that are off. */
function defaults(activeSources: string[]): Record<string, unknown> {
  const active = activeSources.flatMap((source) => Object.keys(sources[source].parameters));
  const names = Object.keys(keys).filter(
    (name) => !name.startsWith('src_') || active.includes(name),
  );
  return Object.fromEntries(names.map((name) => [name, keys[name].default]));
}

export function refuseRivals(given: Record<string, unknown>, origins: Origins): void {
  for (const group of rivalKeys) {
    const [first, second] = group.filter((name) => given[name]);
    if (!second) continue;
    throw new InputError(
      `${placeOf(origins, second)}${first} and ${second} are both set: give only one of them.`,
    );
  }
}

function gammaOf({ gamma = 5 / 3 }: GasOutline, refuse: Refuse): number {
  if (gamma > 1 && Number.isFinite(gamma)) return gamma;
  return refuse(
    'eos',
    `The initial conditions state gamma = ${gamma}: set gamma above 1, or eos = isothermal.`,
  );
}

/** Whether the user has said anything of the box's ends. */
export const setsBoundary = (given: GivenParameters): boolean =>
  Object.entries(given).some(([name, value]) => name.startsWith('boundary') && value);

/** Both ends of each axis, by name. Ivkovic's numbers depend on the kind of file. */
export function resolveBoundaries(
  given: GivenParameters,
  gas: GasOutline,
  origins: Origins = {},
): Record<string, BoundaryKind[]> {
  const refuse = refuserFor(origins);
  const { boundaryNumbers } = solverKinds[gas.kind];
  const entries = axisNames.slice(0, gas.dimension).map((axis) => {
    const ownKey = `boundary_${axis}` as const;
    const name = given[ownKey] ? ownKey : 'boundary';
    const [low, high = low] = (given[name] ?? [gas.isolated ? 'open' : 'periodic']).map((end) =>
      /\d/.test(end)
        ? (boundaryNumbers[Number(end)] ??
          refuse(name, `${name} = ${end} has no meaning for ${gas.kind}: give it as a word.`))
        : (end as BoundaryKind),
    );
    if ((low === 'periodic') !== (high === 'periodic')) {
      refuse(
        name,
        `${name} = ${low}, ${high} cannot be: an axis is periodic at both ends or neither.`,
      );
    }
    return [ownKey, [low, high]];
  });
  return Object.fromEntries(entries);
}

/** Some choices bring parameters that have no sensible default. */
function requireCompanions(
  parameters: Record<string, unknown>,
  setup: Setup,
  refuse: Refuse,
): void {
  const require = (cause: string, wanted: (string | string[])[]): void => {
    const missing = wanted
      .map((alternatives) => [alternatives].flat())
      .filter((names) => names.every((name) => parameters[name] === undefined))
      .map((names) => names.join(' or '));
    if (missing.length > 0) refuse('', `${cause} needs ${missing.join(' and ')} to be set.`);
  };
  if (setup.isothermal) require('eos = isothermal', ['sound_speed']);
  if (setup.inflow) {
    const pressure = setup.isothermal ? [] : ['inflow_pressure'];
    require('An inflow boundary', ['inflow_density', 'inflow_speed', ...pressure]);
  }
  for (const source of setup.sources) {
    require(`The source ${source}`, requiredKeysOf(source));
  }
}
