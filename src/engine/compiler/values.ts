/** The values of compiled code, beside plain JavaScript's and `Operation`. */
import { isScalar } from './arithmetic.ts';
import type { Scalar } from './arithmetic.ts';
import { Unsupported } from './operations.ts';

export type Callable = (...args: unknown[]) => unknown;

/** What `for … of` takes besides arrays: it runs the loop's body for each item. */
export class Sequence {
  readonly each: (body: (item: unknown) => void) => void;

  constructor(each: Sequence['each']) {
    this.each = each;
  }
}

/** Something in memory: a table or one of its rows. */
export abstract class Reference {
  abstract get(key: unknown): unknown;
  abstract set(key: unknown, value: unknown): void;
  /** What spreading it gives. */
  abstract members(): Record<string, unknown>;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** Arrays and records that may stand for one another, so that a change to one would be lost on the rest. */
export const entangled = new WeakSet<object>();

/** Combines the numbers of two values of the same shape. Parts that they share pass through. */
export function zip(a: unknown, b: unknown, combine: (a: Scalar, b: Scalar) => unknown): unknown {
  if (isScalar(a) && isScalar(b)) return combine(a, b);
  if (Array.isArray(a) && Array.isArray(b) && a.length === b.length) {
    entangled.add(a).add(b);
    return a.map((item, k) => zip(item, b[k], combine));
  }
  if (isRecord(a) && isRecord(b) && Object.keys(a).length === Object.keys(b).length) {
    entangled.add(a).add(b);
    return Object.fromEntries(Object.keys(a).map((key) => [key, zip(a[key], b[key], combine)]));
  }
  if (a === b) return a;
  throw new Unsupported('values that depend on the data must be numbers of the same shape');
}

export const mapScalars = (value: unknown, change: (scalar: Scalar) => unknown): unknown =>
  zip(value, value, change);

/** The numbers in `value`, in the order of those in `shape`. */
export function scalarsOf(value: unknown, shape = value): Scalar[] {
  const scalars: Scalar[] = [];
  zip(shape, value, (_, scalar) => scalars.push(scalar));
  return scalars;
}
