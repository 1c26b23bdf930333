/** What the sources of a run take from its parameters and its gas, and what they refuse. */
import { sourceBoxOf, type AxisBoundary } from '../../core/settings.ts';
import type { Box, State } from '../../core/state.ts';
import { sources } from '../../physics/sources/index.ts';
import type { SourceNeed, SourceValues } from '../../physics/sources/source.ts';
import { counted, shortNumber, type Warn } from '../messages.ts';
import { fitsUnits, gravityConstantIn } from '../units/names.ts';
import type { GivenParameters, Parameters } from './keys.ts';
import type { Refuse } from './resolve.ts';

const sharedKey = /^(src_.*|gravity_constant|gamma|unit_.*)$/;

export const sourceValuesOf = (parameters: GivenParameters): SourceValues =>
  Object.fromEntries(
    Object.entries(parameters).filter(([name]) => sharedKey.test(name)),
  ) as SourceValues;

/** Those that are listed, or else those with a parameter that is given. */
export function sourcesOf(given: GivenParameters): string[] {
  const values = sourceValuesOf(given);
  return Object.keys(sources).filter((source) =>
    given.sources
      ? source !== 'NONE' && given.sources.includes(source)
      : Object.keys(sources[source].parameters).some((name) => values[name]),
  );
}

/** For each need, the first of the sources that has it. */
export function needsOf(
  names: readonly string[],
  given: GivenParameters,
): Partial<Record<SourceNeed, string>> {
  const needs = (name: string): SourceNeed[] => sources[name].needs?.(sourceValuesOf(given)) ?? [];
  return Object.fromEntries(
    names.toReversed().flatMap((name) => needs(name).map((need) => [need, name])),
  );
}

/** The keys that a source cannot do without, each with any that may stand in for it. */
export function requiredKeysOf(source: string): string[][] {
  const entries = Object.entries(sources[source].parameters);
  const standIns = (name: string): string[] =>
    entries.filter(([, key]) => key.insteadOf === name).map(([other]) => other);
  return entries
    .filter(([, key]) => !key.otherwise && !key.insteadOf)
    .map(([name]) => [name, ...standIns(name)]);
}

const unitKeys = 'unit_length, unit_mass and unit_velocity';

/** The parameter, else what the file states, else the true G in the run's units. `cause` needs it. */
export function gravityConstantOf(
  { gravity_constant }: GivenParameters,
  { gravityConstant: stated, units }: Pick<State, 'gravityConstant' | 'units'>,
  cause: string,
  refuse: Refuse,
  warn: Warn,
): number {
  if (gravity_constant) return gravity_constant;
  const physical = units && gravityConstantIn(units);
  if (stated && physical && !fitsUnits(stated, units)) {
    warn(
      `G is taken to be ${shortNumber(stated)}, as the initial conditions state, although their units make it ${shortNumber(physical)}. Set gravity_constant if that is wrong.`,
    );
  }
  return (
    stated ??
    physical ??
    refuse(
      '',
      `${cause} needs G, but the initial conditions state no units. Set gravity_constant, or ${unitKeys}.`,
    )
  );
}

/** So that a checkpoint's parameters are all that its sources need. */
export function unitParametersOf(
  parameters: Parameters,
  { units }: Pick<State, 'units'>,
  cause: string,
  refuse: Refuse,
): Partial<Parameters> {
  if (parameters.eos === 'isothermal') {
    refuse('eos', `${cause} changes the temperature, so it needs eos = ideal.`);
  }
  const {
    unit_length = units?.length,
    unit_mass = units?.mass,
    unit_velocity = units?.velocity,
  } = parameters;
  if (unit_length && unit_mass && unit_velocity) return { unit_length, unit_mass, unit_velocity };
  return refuse(
    '',
    `${cause} needs physical units, but the initial conditions state none. Set ${unitKeys}.`,
  );
}

/** What can be checked only once the box is known. */
export function checkSources(
  parameters: Parameters,
  box: Box,
  boundaries: readonly AxisBoundary[],
  refuse: Refuse,
): void {
  const values = sourceValuesOf(parameters);
  for (const name of ['src_centre', 'src_centre_offset']) {
    const { length } = (values[name] ?? boundaries) as readonly unknown[];
    if (length < boundaries.length) {
      refuse(
        name,
        `${name} has ${counted(length, 'value')}, but the run is ${boundaries.length}D.`,
      );
    }
  }
  for (const name of parameters.sources) {
    const reason = sources[name].refusal?.(values, sourceBoxOf(box, boundaries));
    if (reason) refuse('', reason);
  }
}
