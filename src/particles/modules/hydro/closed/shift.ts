/**
 * Closed faces do not push particles back into order, as open ones do, so shear would bring them into
 * strings and pairs. Each therefore drifts away from where it is crowded, as fast as it is sheared.
 */
import {
  addScaled,
  dot,
  frobeniusNorm,
  norm,
  scale,
  trace,
  zeros,
} from '../../../../physics/vector.ts';
import type { Matrix, Vector } from '../../../../physics/vector.ts';
import type { Pair } from '../../../base/particle.ts';
import type { Closed } from './particle.ts';

/** The shift over H and the rate of shear, for each unit of lean; and the lean at which that doubles. */
const [mobility, tolerableLean] = [1.5, 0.02];

/** The c² / (g H) below which it is wholly level. */
const scaleHeights = 4;

/** Σ weight · s / r, and Σ weight. */
export interface Crowding {
  sum: Vector;
  weight: number;
}

/** The weight is steepest at r = 0, so that a close pair is parted. */
export function withCrowding(
  { sum, weight }: Crowding,
  i: Closed,
  { j, s, r, inverseR }: Pair<Closed>,
): Crowding {
  const share = j.volume * (1 - r * i.inverseSupport) ** 3;
  return { sum: addScaled(sum, share * inverseR, s), weight: weight + share };
}

/** A shift up or down a potential makes energy, so it is kept level where the pressure falls off fast. */
export function levelled(i: Closed, shift: Vector): Vector {
  const g = norm(i.gravity);
  const share = Math.min(1, (scaleHeights * g * i.support) / i.soundSpeed ** 2);
  return g > 0 ? addScaled(shift, (-share * dot(shift, i.gravity)) / g ** 2, i.gravity) : shift;
}

export function shiftOf(i: Closed, velocityGradient: Matrix, { sum, weight }: Crowding): Vector {
  const { length } = velocityGradient;
  if (!(weight > 0 && i.soundSpeed > 0)) return zeros(length);
  const expansion = trace(velocityGradient) / length;
  const shear = velocityGradient.map((row, p) =>
    row.map((value, q) => 0.5 * (value + velocityGradient[q][p]) - (p === q ? expansion : 0)),
  );
  const [lean, speed] = [scale(1 / weight, sum), frobeniusNorm(shear) * i.support];
  // Cold gas in shear must keep to its orbits, and shocked gas to its place.
  const subsonic = speed / (1 + (speed / i.soundSpeed) ** 2);
  const wanted = mobility * (1 + norm(lean) / tolerableLean) * subsonic;
  return scale(-Math.min(wanted, 2 * i.soundSpeed) * i.interior * (1 - i.shocked), lean);
}
