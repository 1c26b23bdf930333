/** Arithmetic on records of numbers and vectors, such as states, rates and totals. */
import type { Matrix, Vector } from '../../physics/vector.ts';
import { mapValues } from './field.ts';

export type Tensor = number | Vector | Matrix;

/** One that is absent counts as 0. */
export type Quantities = { [name: string]: Tensor | undefined };

/** Component by component. */
export const combined = (a: Tensor, b: Tensor, f: (x: number, y: number) => number): Tensor =>
  typeof a === 'number'
    ? f(a, b as number)
    : (a.map((part, k) => combined(part, (b as Vector)[k], f)) as Tensor);

export const times = <Q extends Quantities>(factor: number, a: Q): Q =>
  mapValues(a, (value) => combined(value!, value!, (x) => factor * x)) as Q;

/** a + b, for the members of b alone. */
const raisedBy = (a: Quantities, b: Quantities): Quantities =>
  mapValues(b, (value, name) =>
    a[name] === undefined ? value : combined(a[name], value!, (x, y) => x + y),
  );

export const plus = <Q extends Quantities>(a: Q, b: Quantities): Q => ({ ...a, ...raisedBy(a, b) });

export const minus = <Q extends Quantities>(a: Q, b: Quantities): Q => plus(a, times(-1, b));

/** Adds to a record in a table. */
export function addTo(record: Quantities, terms: Quantities): void {
  for (const [name, sum] of Object.entries(raisedBy(record, terms))) record[name] = sum;
}

export const componentsOf = (a: Quantities): number[] => Object.values(a).flat(2) as number[];
