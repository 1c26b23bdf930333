/** Looks up a problem and checks its options. */
import { InputError } from '../../core/errors.ts';
import type { Dimension } from '../../core/state.ts';
import { quoted, suggestion } from '../../simulation/messages.ts';
import { nonNegative, real, whole, word } from '../../simulation/parameters/value-types.ts';
import { problems } from '../index.ts';
import { layouts } from '../placement/layouts.ts';
import type { Choices, Option, Problem } from '../problem.ts';

/** Each a value or its text. Names ignore case. */
export type OptionInput = Readonly<Record<string, number | string | undefined>>;

export interface PlacementChoices {
  layout: string;
  equal: 'mass' | 'spacing';
  width: number;
  jitter: number;
  seed: number;
}

export type Options = Choices & PlacementChoices & Record<string, number | string>;

export const gasOptions = {
  gamma: {
    type: real('a number above 1', (value) => value > 1),
    default: 5 / 3,
    meaning: 'The adiabatic index',
  },
} satisfies Record<string, Option>;

export const placementOptions = {
  kind: { type: word(['particles', 'mesh']), default: 'particles', meaning: 'What to make' },
  layout: {
    type: word(Object.keys(layouts)),
    default: 'lattice',
    meaning: 'The arrangement of the particles',
  },
  equal: {
    type: word(['mass', 'spacing']),
    default: 'mass',
    meaning: 'What all particles share; the other follows the density',
  },
  width: {
    type: nonNegative,
    default: 0,
    meaning: 'The side of the box on axes along which nothing varies; 0 is 12 spacings',
  },
  jitter: {
    type: real('a number from 0 to below 0.5', (value) => value >= 0 && value < 0.5),
    default: 0,
    meaning: 'The largest random shift of each coordinate, in spacings',
  },
  seed: { type: whole(0, 2 ** 31), default: 1, meaning: 'For jitter and glass' },
} satisfies Record<string, Option>;

/** The name as the table spells it. */
export function problemName(name: string): string {
  const names = Object.keys(problems);
  const found = word(names).schema.safeParse(name);
  if (found.success) return found.data;
  throw new InputError(
    `There is no problem ${quoted(name)}.${suggestion(name, names)} \`hydro ic --list\` lists them.`,
  );
}

export const dimensionsOf = (problem: Problem): Dimension[] =>
  Object.keys(problem.resolutions).map(Number) as Dimension[];

/** Its own options, then the shared ones with its defaults. */
export function optionsOf(problem: Problem): Record<string, Option> {
  const defaults: OptionInput = problem.defaults ?? {};
  const shared = Object.entries({
    ...gasOptions,
    ...(problem.ownSites ? {} : placementOptions),
  }).map(([name, option]) => [name, { ...option, default: defaults[name] ?? option.default }]);
  return { ...problem.options, ...Object.fromEntries(shared) };
}

/** The one of `names` that `given` spells, whatever the case. */
export const findName = (names: readonly string[], given: string): string | undefined =>
  names.find((name) => name.toLowerCase() === given.toLowerCase());

/** Checks `input` against `declared` and fills in the defaults. `owner` names them in errors. */
export function parseOptions(
  declared: Record<string, Option>,
  input: OptionInput,
  owner: string,
): Record<string, number | string> {
  const names = Object.keys(declared);
  const values = Object.fromEntries(names.map((name) => [name, declared[name].default]));
  for (const [given, value] of Object.entries(input)) {
    if (value === undefined) continue;
    const name = findName(names, given);
    if (name === undefined) {
      throw new InputError(
        `${owner} has no option ${quoted(given)}.${suggestion(given, names)} It has ${names.join(', ')}.`,
      );
    }
    const { type } = declared[name];
    const parsed = type.schema.safeParse(value);
    if (!parsed.success) {
      throw new InputError(
        `${name} cannot be ${quoted(`${value}`)}: give ${type.accepts}.${type.advice(`${value}`)}`,
      );
    }
    values[name] = parsed.data;
  }
  return values;
}

export const resolutionOption = (n: number): Option<number> => ({
  type: whole(2),
  default: n,
  meaning: 'Particles or cells in a row along x',
});

/** All options of the problem `name`, `n` among them. The dimension is by default its lowest. */
export function resolveOptions(
  name: string,
  input: OptionInput,
  dimension = dimensionsOf(problems[name])[0],
): Options {
  const problem = problems[name];
  const n = problem.resolutions[dimension];
  if (n === undefined) {
    const choices = dimensionsOf(problem).map((d) => `${d}D`);
    throw new InputError(`${name} exists in ${choices.join(' and ')}, not in ${dimension}D.`);
  }
  const declared = { ...optionsOf(problem), n: resolutionOption(n) };
  return { kind: 'particles', ...parseOptions(declared, input, name), dimension } as Options;
}
