/** The kinds of particle, and what their modules ask of the parameters and the files. */
import type { ModuleParameter, Species } from '../base/module.ts';
import { gas } from './gas.ts';

export const species: Record<string, Species> = { gas };

const entries = (): Species[string][] => Object.values(species).flatMap(Object.values);

export const moduleParameters = (): Record<string, ModuleParameter> =>
  Object.assign({}, ...entries().map(({ parameters }) => parameters));

export const hasValues = ({ parameters = {} }: Species[string], values: object): boolean =>
  Object.keys(parameters).every((name) => values[name as keyof object] !== undefined);

/** The datasets of initial conditions that modules read, given the values of the parameters. */
export const datasetsRead = (values: object): string[] =>
  entries()
    .filter((entry) => hasValues(entry, values))
    .flatMap(({ variables = {} }) =>
      Object.values(variables).flatMap(({ dataset }) => dataset ?? []),
    );
