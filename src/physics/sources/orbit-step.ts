/** The step at which kick-drift-kick follows an orbit in a potential. */
import { normSquared, type Vector } from '../vector.ts';
import type { Tide } from './source.ts';

/** The error allowed in an orbit's energy, as a share of that energy. */
const energyTolerance = 4e-3;
/** An orbit that is nearly parabolic is held to this share of its kinetic energy instead. */
const leastEnergyShare = 0.01;
/** No step crosses more than this share of the tide's length, or turns by more radians. */
const largestAngle = 0.15;

/**
 * 1/Δt. The leapfrog keeps a shadow energy that differs from the true one by about
 * Δt² (Ω²v² + g²) / 12. On a plunging orbit that must be small next to the binding energy, and
 * not only next to the much larger kinetic energy at the pericentre.
 */
export function orbitFrequency(
  { frequencySquared, length }: Tide,
  velocity: Vector,
  gravity: Vector,
  potential: number,
): number {
  const [v2, g2] = [normSquared(velocity), normSquared(gravity)];
  const energy = Math.max(Math.abs(0.5 * v2 + potential), leastEnergyShare * 0.5 * v2);
  const error = (frequencySquared * v2 + g2) / 12;
  const forEnergy = error > 0 ? error / (energyTolerance * energy) : 0;
  const forAngle = Math.max(frequencySquared, v2 / length ** 2) / largestAngle ** 2;
  return Math.sqrt(Math.max(forEnergy, forAngle));
}
