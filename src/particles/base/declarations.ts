/** Gathers what the modules declare, and derives the fields that follow from it. */
import { fieldsWhere, mapValues, scalarField, sharing, vectorField } from '../fields/field.ts';
import type { Field, Fields, RowFields, Traits } from '../fields/field.ts';
import { particleFields, particleVariables } from './particle.ts';
import { commonTables, commonTallies, type TableDeclaration } from './tables.ts';

export interface Declarations {
  /** Evolved variables, which become members of `i.start`. The core predicts and kicks them. */
  variables?: Fields;
  /** What pairs exchange, as members of `i.rate`. One that is named after a variable changes it. */
  rates?: Fields;
  /** Further records that have all the rates as their members. */
  rateRecords?: Record<string, Traits>;
  /** Any others of a particle. Declaring one again replaces its traits. */
  fields?: Fields;
  tallies?: Fields;
  /** The fallbacks that it counts. */
  events?: string[];
  /** Fields that are added to a table of that name; and new tables. */
  extensions?: Record<string, Fields>;
  tables?: Record<string, TableDeclaration>;
}

export interface Declared {
  variables: Fields;
  /** The advected variables that have a rate. Neighbours read each from a field of its name. */
  transported: string[];
  conserved: Fields;
  rateRecords: string[];
  /** Those of `fields` that ghosts copy. */
  shared: Fields;
  /** Whether some particles are found by others and do not search for themselves. */
  hasInactive: boolean;
  tables: Record<string, TableDeclaration>;
}

const commonRateRecords: Record<string, Traits> = {
  rate: { group: 'start', stored: 'Rate' },
  newRate: { group: 'pairs' },
};

const commonSums = { mass: scalarField(), energy: scalarField(), momentum: vectorField() };

const shapedLike = ({ kind, components, axial }: Field): Field => ({ kind, components, axial });

export function declaredBy(modules: Declarations[]): Declared {
  const all = <T>(
    pick: (module: Declarations) => Record<string, T> | undefined,
  ): Record<string, T> =>
    Object.fromEntries(modules.flatMap((module) => Object.entries(pick(module) ?? {})));

  const variables = { ...particleVariables, ...all((module) => module.variables) } as Fields;
  const given = all((module) => module.rates);
  const transported = fieldsWhere(
    variables,
    ({ advected }, name) => advected && ('mass' in given || name in given),
  );
  const rates = { ...given, ...transported };
  const rateRecords = { ...commonRateRecords, ...all((module) => module.rateRecords) };
  const fields: Fields = {
    ...particleFields,
    ...all((module) => module.fields),
    ...sharing({ readIn: 'fluxes' }, mapValues(transported, shapedLike)),
  };
  const particles: RowFields = {
    ...fields,
    start: sharing({ type: 'double', group: 'start' }, variables),
    ...mapValues(rateRecords, ({ group, stored }) =>
      mapValues(rates, (rate) => ({
        ...shapedLike(rate),
        group,
        stored: stored && `${stored}/${rate.stored}`,
      })),
    ),
  };

  const conserved = fieldsWhere(variables, (variable) => variable.conserved);
  const events = modules.flatMap((module) => module.events ?? []);
  const inLanes = (each: Fields): Fields => sharing({ type: 'lanes' }, mapValues(each, shapedLike));
  const sums = inLanes({ ...commonSums, ...conserved });
  const tallies: RowFields = {
    ...inLanes({ ...commonTallies, ...all((module) => module.tallies) }),
    total: sums,
    external: sums,
    externalRate: sums,
    events: inLanes(Object.fromEntries(events.map((name) => [name, scalarField()]))),
  };

  const tables: Record<string, TableDeclaration> = {
    particles: { fields: particles, rows: ({ capacity }) => capacity },
    tallies: { fields: tallies, rows: ({ blockCount }) => Math.max(1, blockCount) },
    ...all((module) => module.tables),
    ...commonTables,
  };
  return {
    variables,
    transported: Object.keys(transported),
    conserved,
    rateRecords: Object.keys(rateRecords),
    shared: fieldsWhere(fields, ({ readIn }) => readIn),
    hasInactive: 'scatterRadius' in fields,
    tables: mapValues(tables, (table, name) => ({
      ...table,
      fields: { ...table.fields, ...all((module) => module.extensions?.[name]) },
    })),
  };
}
