/**
 * Positions as pair loops read them. A box position is a fraction of the period along each axis: in
 * `mixed` precision a 32-bit integer, so that a difference is exact and wraps by itself. An axis that
 * is not periodic gets a period too long to matter.
 */
import type { Vector } from '../../physics/vector.ts';
import type { Control } from './tables.ts';

export interface Space {
  boxPositionOf(position: Vector): Vector;
  /** The shortest vector from one box position to another. */
  separation(from: Vector, to: Vector): Vector;
  shifted(boxPosition: Vector, offset: Vector): Vector;
  /** A length above that by which a box position is rounded. */
  roundingError(axis: number): number;
}

export const unitsPerPeriod = (precision: string): number => (precision === 'mixed' ? 2 ** 32 : 1);

export function spaceOf(precision: string, control: Control): Space {
  const mixed = precision === 'mixed';
  const wrap = (difference: number): number =>
    mixed ? difference | 0 : difference - Math.round(difference);
  const fromFraction = (fraction: number): number =>
    mixed ? ((fraction - Math.round(fraction)) * 2 ** 32) | 0 : fraction;
  return {
    boxPositionOf: (position) =>
      position.map((x, k) => fromFraction((x - control.centre[k]) / control.period[k])),
    separation: (from, to) => to.map((x, k) => wrap(x - from[k]) * control.quantum[k]),
    shifted: (boxPosition, offset) =>
      boxPosition.map((x, k) =>
        wrap(x + fromFraction(offset[k] / control.quantum[k] / unitsPerPeriod(precision))),
      ),
    roundingError: (axis) => control.quantum[axis] * (mixed ? 4 : 1e-15),
  };
}
