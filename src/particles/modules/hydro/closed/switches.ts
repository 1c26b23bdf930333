/** What the gradients tell of the flow: where it is a shock, a fan, or smooth shear. */
import { frobeniusNorm, norm, type Matrix, type Vector } from '../../../../physics/vector.ts';
import type { Closed } from './particle.ts';

/** The |∇·v| H / c at which a particle is half in a shock, and half in a fan. */
const [halfShock, halfFan] = [0.1, 0.2];
/** In sound crossings of H: how long a particle counts as shocked. */
const shockMemory = 6;
/** The (∇·v)² / |∇v|² from which a flow is no shear. It is 1 in a plane wave. */
const leastCompressive = 0.3;

/** δ: the change across H of the velocity over c, or of the pressure over P. */
export const variationOf = (i: Closed, pressure: Vector, velocity: Matrix): number =>
  i.pressure > 0
    ? i.support * Math.max(frobeniusNorm(velocity) / i.soundSpeed, norm(pressure) / i.pressure)
    : Infinity;

export function setSwitches(i: Closed, velocity: Matrix, variation: number, dt: number): void {
  const { divergence, support, soundSpeed } = i;
  const strain = frobeniusNorm(velocity);
  const compressive = strain > 0 ? (divergence / strain) ** 2 : 1;

  // After Ducros et al. (1999). Were the noise of shear taken for a shock, it would open the faces and grow.
  const isNoShear = Math.min(1, compressive / leastCompressive);
  const [squeeze, half] = [divergence * support, divergence < 0 ? halfShock : halfFan];
  const strength = squeeze === 0 ? 0 : isNoShear / (1 + ((half * soundSpeed) / squeeze) ** 2);
  const memory = i.shocked / (1 + (dt * soundSpeed * i.inverseSupport) / shockMemory);
  i.shocked = dt > 0 ? Math.max(memory, divergence < 0 ? strength : 0) : 0;
  i.compressed = Math.max(memory, strength);
  i.dissipation = Math.min(1, Math.max(compressive, i.shocked, variation - 1) / leastCompressive);
}
