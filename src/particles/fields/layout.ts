/** From declared fields to the engine's tables. */
import type { Field as StoredField, Table } from '../../engine/layout.ts';
import { listField, type Field, type Fields, type RowFields } from './field.ts';

export interface Arithmetic {
  dimension: number;
  precision: 'mixed' | 'double';
}

/** Member `b` of a record `a` becomes `a.b`. An empty record remains, as an empty list. */
export function flattened(fields: RowFields): Fields {
  const entries = Object.entries(fields).flatMap(([name, field]) => {
    if (typeof field.kind === 'string') return [[name, field]];
    const members = Object.entries(field).map(([key, member]) => [`${name}.${key}`, member]);
    return members.length > 0 ? members : [[name, listField(0)]];
  });
  return Object.fromEntries(entries);
}

export function shapeOf({ kind, components }: Field, dimension: number): number[] {
  const length = components ?? dimension;
  return { scalar: [], vector: [length], list: [length], tensor: [length, length] }[kind];
}

function storageOf(field: Field, { dimension, precision }: Arithmetic): StoredField {
  const { type = 'real', symmetric } = field;
  const shape = shapeOf(field, dimension);
  if (type !== 'real' && type !== 'box') return { type, shape, symmetric };
  const inMixed = type === 'real' ? 'single' : 'int';
  return { type: precision === 'mixed' ? inMixed : 'double', shape, symmetric };
}

/** Four float32 load as one, so the order of the fields within a group matters for speed. */
export function partsOf(fields: RowFields, arithmetic: Arithmetic): Table['parts'] {
  const groups: Record<string, Record<string, StoredField>> = {};
  for (const [name, field] of Object.entries(flattened(fields))) {
    (groups[field.readIn ?? field.group ?? 'own'] ??= {})[name] = storageOf(field, arithmetic);
  }
  return Object.values(groups);
}
