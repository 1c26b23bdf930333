/** The parameter file: `name = value` lines or SWIFT's YAML, with `--set` on top. */
import { InputError } from '../core/errors.ts';
import { limits } from '../simulation/limits.ts';
import { ignoreWarning, quoted, type Warn } from '../simulation/messages.ts';
import { keys, type GivenParameters } from '../simulation/parameters/keys.ts';
import {
  isKey,
  overrideParameters,
  parseValue,
  type Origins,
} from '../simulation/parameters/parse.ts';
import { text as textType } from '../simulation/parameters/value-types.ts';
import { withoutBlockComments, withoutComment } from './comments.ts';
import { withCoolingTable, withOutputTimes } from './named-files.ts';
import { splitSetting } from './settings-line.ts';
import { isSwiftParameters, parseSwiftParameters } from './swift/parameters.ts';
import { linesOf, readText } from './text.ts';

export interface ParameterSource {
  given: GivenParameters;
  origins: Origins;
}

/** The file at `path`, if any, then `overrides` as `key=value`. Files that they name are read. */
export function readParameters(
  path: string | undefined,
  overrides: readonly string[] = [],
  warn: Warn = ignoreWarning,
): ParameterSource {
  const text = path === undefined ? '' : readText(path, limits.settingsBytes);
  const parse = isSwiftParameters(text) ? parseSwiftParameters : parseParameterText;
  const file = parse(text, path ?? '', warn);
  const changes = parseOverrides(overrides);
  const given = overrideParameters(file.given, changes.given);
  const origins = { ...file.origins, ...changes.origins };
  return withCoolingTable(withOutputTimes({ given, origins }, path), path);
}

export function parseParameterText(text: string, file: string, warn: Warn): ParameterSource {
  const given: Record<string, unknown> = {};
  const origins: Record<string, string> = {};
  for (const line of linesOf(withoutBlockComments(text, file, warn))) {
    const origin = `${file}, line ${line.number}`;
    const setting = splitSetting(line.text);
    if (!setting) {
      skipProse(withoutComment(line.text), origin, warn);
      continue;
    }
    const name = setting.name.toLowerCase();
    given[name] = parseValue(name, setting.value, `${origin}: `);
    // A remark straight after a number is plain enough, unless it looks like more of the number.
    const { touching } = setting;
    if (touching && (keys[name].type === textType || /^\W+\d/.test(touching))) {
      warn(
        `${origin}: ${name} is ${quoted(setting.value)}, as ${quoted(touching)} is a comment. Put a space before it, or quotes round the value.`,
      );
    }
    if (Object.hasOwn(origins, name)) {
      warn(`${origin}: ${name} is set again; this value replaces the one from ${origins[name]}.`);
    }
    origins[name] = origin;
  }
  return { given: given as GivenParameters, origins };
}

/** A line without `=` is skipped, as in Ivkovic's codes, unless it looks like a slip. */
function skipProse(text: string, origin: string, warn: Warn): void {
  const [firstWord] = text.toLowerCase().split(/[\s:]/, 1);
  if (isKey(firstWord)) {
    throw new InputError(`${origin}: ${quoted(text)} has no "=". Write ${firstWord} = value.`);
  }
  if (/[\p{L}\d]/u.test(text)) warn(`${origin}: ${quoted(text)} is skipped, as it has no "=".`);
}

/** The shell has dealt with quotes and comments, so a value is taken as it stands. */
function parseOverrides(overrides: readonly string[]): ParameterSource {
  const entries = overrides.map((override) => {
    const equals = override.indexOf('=');
    if (equals < 0) throw new InputError(`--set takes key=value, not ${quoted(override)}.`);
    const name = override.slice(0, equals).trim().toLowerCase();
    return [name, parseValue(name, override.slice(equals + 1).trim(), '--set: ')];
  });
  return {
    given: Object.fromEntries(entries),
    origins: Object.fromEntries(entries.map(([name]) => [name, '--set'])),
  };
}
