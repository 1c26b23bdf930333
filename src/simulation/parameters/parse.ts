/** Checks each parameter on its own. How they fit together is checked in resolve.ts. */
import { InputError } from '../../core/errors.ts';
import { quoted, suggestion } from '../messages.ts';
import { counterpartAdvice } from './counterparts.ts';
import { keys, rivalKeys, type GivenParameters } from './keys.ts';

/** Where each key was set, such as `params.txt, line 3`. */
export type Origins = Readonly<Record<string, string | undefined>>;

/** The start of a message about the key `name`. */
export const placeOf = (origins: Origins, name: string): string =>
  Object.hasOwn(origins, name) ? `${origins[name]}: ` : '';

export const isKey = (name: string): boolean => Object.hasOwn(keys, name);

export function parseParameters(input: object, origins: Origins = {}): GivenParameters {
  const given = Object.entries(input).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    given.map(([name, value]) => [name, parseValue(name, value, placeOf(origins, name))]),
  ) as GivenParameters;
}

/** `place` starts the message if the key or the value is refused. */
export function parseValue(name: string, value: unknown, place: string): unknown {
  if (!isKey(name)) {
    const advice =
      counterpartAdvice(name) ||
      suggestion(name, Object.keys(keys)) ||
      ' `hydro run --help` lists them.';
    throw new InputError(`${place}${quoted(name)} is not a parameter.${advice}`);
  }
  const { type } = keys[name];
  const parsed = type.schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const text = String(value);
  throw new InputError(
    `${place}${name} cannot be ${quoted(text)}: give ${type.accepts}.${type.advice(text)}`,
  );
}

/** `base` with `changes` on top. Setting `nngb` drops `eta`, and likewise for other rivals. */
export function overrideParameters(
  base: GivenParameters,
  changes: GivenParameters,
): GivenParameters {
  const changed = Object.entries(changes).flatMap(([name, value]) => (value ? [name] : []));
  const displaced = rivalKeys
    .filter((group) => group.some((name) => changed.includes(name)))
    .flat();
  const kept = Object.entries(base).filter(([name]) => !displaced.includes(name));
  return { ...Object.fromEntries(kept), ...changes };
}
