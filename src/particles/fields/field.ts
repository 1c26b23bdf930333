/** A field is declared once. Its type, its place in memory, its mirror image and its files follow. */
import type { Powers } from '../../core/state.ts';
import type { Matrix, Vector } from '../../physics/vector.ts';

export interface Traits {
  /** `real`, the default, has the precision of pair arithmetic, and `box` that of a box position. */
  type?: 'real' | 'double' | 'int' | 'box' | 'lanes';
  /** Along each index, if not the run's dimension. */
  components?: number;
  symmetric?: boolean;
  /** Whether a mirror turns it as it does a curl. */
  axial?: boolean;
  /** Of the units. A volume is a length to the power of the dimension. */
  powers?: Powers & { volume?: number };
  /** The passes in which neighbours read it. Such fields lie together, and ghosts get copies. */
  readIn?: string;
  /** Likewise for the fields that a particle reads only of itself. */
  group?: string;
  /** Its name in checkpoints. A field without one is rebuilt in every step, or is `cached`. */
  stored?: string;
  /** Whether checkpoints keep it only to spare a rebuild, which would change the last bits. */
  cached?: boolean;
  /** For a new particle, and where a file lacks the field; 0 by default. */
  initial?: number;
  /** Whether it remembers earlier evaluations, which it must not do for the trials at the start. */
  hasHistory?: boolean;
  /** Of an evolved variable: its name in initial conditions and snapshots. */
  dataset?: string;
  /** Of an evolved variable: whether it is per mass, and so goes with any mass that flows. */
  advected?: boolean;
  /** Of an evolved variable: whether the totals hold its sum, weighted by mass if it is advected. */
  conserved?: boolean;
}

export interface Field<Value = unknown> extends Traits {
  /** Only vectors and tensors lie in space. */
  kind: 'scalar' | 'vector' | 'tensor' | 'list';
  /** Never set: it carries the type. */
  typeOfValue?: Value;
}

export type Fields = Record<string, Field>;

/** The fields of a table's rows, some of them in records. */
export type RowFields = Record<string, Field | Fields>;

/** What a pass sees of some fields. */
export type Values<F> = {
  [Name in keyof F]: F[Name] extends Field<infer Value> ? Value : Values<F[Name]>;
};

export const scalarField = (traits?: Traits): Field<number> => ({ ...traits, kind: 'scalar' });
export const vectorField = (traits?: Traits): Field<Vector> => ({ ...traits, kind: 'vector' });
export const tensorField = (traits?: Traits): Field<Matrix> => ({ ...traits, kind: 'tensor' });

export const listField = (components: number, traits?: Traits): Field<Vector> => ({
  ...traits,
  kind: 'list',
  components,
});

export const mapValues = <From, To>(
  record: Readonly<Record<string, From>>,
  change: (value: From, name: string) => To,
): Record<string, To> =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));

export const fieldsWhere = (
  fields: Fields,
  test: (field: Field, name: string) => unknown,
): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([name, field]) => test(field, name)));

/** Gives fields the traits that they do not state themselves. */
export const sharing = <F extends Fields>(traits: Traits, fields: F): F =>
  mapValues(fields, (field) => ({ ...traits, ...field })) as F;
