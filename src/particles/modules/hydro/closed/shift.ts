/**
 * Closed faces do not push particles back into order, as open ones do, so shear would bring them into
 * strings and pairs. Each therefore drifts away from where it is crowded, as fast as it is sheared.
 */
import { addScaled, apply, dot, frobeniusNorm, norm, scale } from '../../../../physics/vector.ts';
import { trace, zeros, type Matrix, type Vector } from '../../../../physics/vector.ts';
import type { Model } from '../../../base/model.ts';
import type { Pair } from '../../../base/particle.ts';
import type { Closed } from './particle.ts';

/** The shift over H and the rate of shear, if all neighbours lay to one side. */
const mobility = 12;
/** The lean at which it is half as mobile. A gently strained lattice leans less, and is best left alone. */
const tolerableLean = 0.04;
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
function levelled(i: Closed, shift: Vector): Vector {
  const g = norm(i.gravity);
  const share = Math.min(1, (scaleHeights * g * i.support) / i.soundSpeed ** 2);
  return g > 0 ? addScaled(shift, (-share * dot(shift, i.gravity)) / g ** 2, i.gravity) : shift;
}

export function shiftOf(
  { dimension, hasGravity }: Model,
  i: Closed,
  velocityGradient: Matrix,
  { sum, weight }: Crowding,
): Vector {
  if (!(weight > 0 && i.soundSpeed > 0)) return zeros(dimension);
  const expansion = trace(velocityGradient) / dimension;
  const shear = velocityGradient.map((row, p) =>
    row.map((value, q) => 0.5 * (value + velocityGradient[q][p]) - (p === q ? expansion : 0)),
  );
  const speed = frobeniusNorm(shear) * i.support;
  // Cold gas in shear must keep to its orbits, and shocked gas to its place.
  const subsonic = speed / (1 + (speed / i.soundSpeed) ** 2);
  const lean = scale(1 / weight, sum);
  const urgency = norm(lean) / (norm(lean) + tolerableLean);
  const shift = scale(-mobility * urgency * subsonic * i.interior * (1 - i.shocked), lean);
  return hasGravity ? levelled(i, shift) : shift;
}

/**
 * A shifted particle must take on the state of the gas that it comes to: dq/dt = w·∇q. Sets the rates
 * of its momentum and, along its adiabat, of its volume.
 */
export function setCarriedRates(i: Closed): void {
  const stiffness = i.density * i.soundSpeed ** 2;
  i.carriedMomentum = scale(i.density, apply(i.velocityGradient, i.shift));
  i.carriedVolume = stiffness > 0 ? -dot(i.pressureGradient, i.shift) / stiffness : 0;
}
