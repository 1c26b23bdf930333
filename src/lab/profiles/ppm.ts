/** Colella and Woodward's piecewise parabolic method (1984). */
import { monotonisedCentral } from '../../physics/limiters/monotonised-central.ts';
import type { Edges } from '../../physics/reconstructions/reconstruction.ts';
import type { Profile } from './profile.ts';

export const ppm: Profile = (q, j) => {
  const slope = (i: number): number =>
    monotonisedCentral.difference(q(i) - q(i - 1), q(i + 1) - q(i));
  const own = slope(j);
  const left = (q(j - 1) - q(j)) / 2 + (slope(j - 1) - own) / 6;
  const right = (q(j + 1) - q(j)) / 2 + (own - slope(j + 1)) / 6;
  if (left * right >= 0) return { left: 0, right: 0 };
  // An edge more than twice as far off as the other would put an extremum inside the cell.
  if (Math.abs(left) > 2 * Math.abs(right)) return { left: -2 * right, right };
  if (Math.abs(right) > 2 * Math.abs(left)) return { left, right: -2 * left };
  return { left, right };
};

/** The parabola with these edges and mean 0, at the fraction y of the way across the cell. */
export const parabolaAt = ({ left, right }: Edges, y: number): number =>
  left + y * (right - left - 3 * (left + right) * (1 - y));
