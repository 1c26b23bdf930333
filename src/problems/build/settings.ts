/** Settings for a problem: some are its options, and the rest are parameters of the run. */
import { InputError } from '../../core/errors.ts';
import { quoted } from '../../simulation/messages.ts';
import type { ParameterInput } from '../../simulation/parameters/keys.ts';
import { isKey, parseParameters } from '../../simulation/parameters/parse.ts';
import { solverSchemes } from '../../simulation/solver-kinds.ts';
import { problems } from '../index.ts';
import { findName, optionsOf, problemName, type OptionInput } from './options.ts';

export interface Settings {
  options: OptionInput;
  parameters: ParameterInput;
}

/** From texts of the form `key=value`. The last of a key counts. */
export function parseAssignments(assignments: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    assignments.map((assignment) => {
      const equals = assignment.indexOf('=');
      if (equals < 0) throw new InputError(`--set takes key=value, not ${quoted(assignment)}.`);
      return [
        assignment.slice(0, equals).trim().toLowerCase(),
        assignment.slice(equals + 1).trim(),
      ];
    }),
  );
}

/**
 * A name that is neither goes with the options, whose error lists them. Naming a mesh solver asks
 * for a mesh.
 */
export function splitSettings(problem: string, settings: OptionInput): Settings {
  const name = problemName(problem);
  const optionNames = Object.keys(optionsOf(problems[name]));
  const isParameter = ([key]: [string, unknown]): boolean =>
    isKey(key) && findName(optionNames, key) === undefined;
  const entries = Object.entries(settings);
  const parameters = Object.fromEntries(entries.filter(isParameter));
  const options = Object.fromEntries(entries.filter((entry) => !isParameter(entry)));

  const { solver = '' } = parseParameters(parameters);
  if (solverSchemes[solver]?.kind !== 'mesh') return { parameters, options };
  if (problems[name].ownSites) {
    throw new InputError(`${name} exists only as particles, and ${solver} is a mesh solver.`);
  }
  return { parameters, options: { kind: 'mesh', ...options } };
}
