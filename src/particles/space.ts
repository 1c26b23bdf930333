/**
 * Positions as pair loops read them. A site is a fraction of the period along each axis: in `mixed`
 * precision a 32-bit integer, so that a difference is exact and wraps by itself. An axis that is not
 * periodic gets a period too long to matter.
 */
import type { Vector } from '../physics/vector.ts';

export interface Extent {
  /** The position of site 0. */
  centre: Vector;
  period: Vector;
  /** The length of one unit of a site. */
  quantum: Vector;
}

export interface Space {
  siteOf(position: Vector): Vector;
  /** The shortest vector from one site to another. */
  separation(from: Vector, to: Vector): Vector;
  shifted(site: Vector, offset: Vector): Vector;
  /** More than the rounding of a site. */
  slack(axis: number): number;
}

export const unitsPerPeriod = (precision: string): number => (precision === 'mixed' ? 2 ** 32 : 1);

export function spaceOf(precision: string, extent: Extent): Space {
  const mixed = precision === 'mixed';
  const wrap = (difference: number): number =>
    mixed ? difference | 0 : difference - Math.round(difference);
  const fromFraction = (fraction: number): number =>
    mixed ? ((fraction - Math.round(fraction)) * 2 ** 32) | 0 : fraction;
  return {
    siteOf: (position) =>
      position.map((x, k) => fromFraction((x - extent.centre[k]) / extent.period[k])),
    separation: (from, to) => to.map((x, k) => wrap(x - from[k]) * extent.quantum[k]),
    shifted: (site, offset) =>
      site.map((x, k) =>
        wrap(x + fromFraction(offset[k] / extent.quantum[k] / unitsPerPeriod(precision))),
      ),
    slack: (axis) => extent.quantum[axis] * (mixed ? 4 : 1e-15),
  };
}
