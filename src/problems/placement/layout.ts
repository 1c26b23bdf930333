import type { Dimension, Triple } from '../../core/state.ts';
import type { Platform } from '../../engine/platform.ts';

export interface LayoutContext {
  dimension: Dimension;
  seed: number;
  /** Only a glass needs it. */
  platform?: Platform;
}

/** An even, periodic arrangement of points. */
export interface Layout {
  summary: string;
  /** The distance between rows along each axis, in units of that along x. */
  rowDistance: Triple;
  /** The rows along each axis after which the arrangement repeats. */
  period: Triple;
  /** Points in the unit cube, given the rows along each axis. Unused axes hold 0. */
  points(rows: Triple, context: LayoutContext): Triple[] | Promise<Triple[]>;
}

export const product = ([a, b, c]: Triple): number => a * b * c;

/** Every index below `rows`, x varying fastest. */
export function indices(rows: Triple): Triple[] {
  return Array.from({ length: product(rows) }, (_, i) => [
    i % rows[0],
    Math.floor(i / rows[0]) % rows[1],
    Math.floor(i / (rows[0] * rows[1])),
  ]);
}
