/** Equal masses in a ball of unit mass and radius about the origin. */
import type { Triple } from '../../core/state.ts';
import { norm } from '../../physics/vector.ts';
import { triple } from '../../simulation/extent.ts';
import { limits } from '../../simulation/limits.ts';
import { refuseTooMany, type Site } from './sites.ts';

/** A lattice with `n` spacings across, stretched so that `radiusOf(m)` encloses the mass m. */
export function ballSites(n: number, radiusOf: (mass: number) => number): Site[] {
  refuseTooMany((Math.PI / 6) * n ** 3, limits.particles, 'particles');
  const side = 2 * Math.ceil(n / 2);
  const points: Triple[] = [];
  for (let k = 0; k < side ** 3; k++) {
    const point = triple((axis) => (2 * (Math.floor(k / side ** axis) % side) + 1 - side) / n);
    if (norm(point) < 1) points.push(point);
  }
  // The points stand for a little more or less than the unit ball.
  const massPerCube = ((Math.PI / 6) * n ** 3) / points.length;
  return points.map((point) => {
    const stretch =
      radiusOf(Math.min(1 - 0.5 / points.length, massPerCube * norm(point) ** 3)) / norm(point);
    return { position: triple((axis) => stretch * point[axis]), mass: 1 / points.length };
  });
}
