/** The step at which kick-drift-kick follows an orbit in a potential. */
import { add, norm, normSquared, sum, type Vector } from '../vector.ts';
import type { Potential, Tide } from './source.ts';

/** The error allowed in an orbit's energy, as a share of that energy. */
const energyTolerance = 4e-3;
/** An orbit that is nearly parabolic is held to this share of its kinetic energy instead. */
const leastEnergyShare = 0.01;
/** No step crosses more than this share of the tide's length, or turns by more radians. */
const largestAngle = 0.15;
/** In spacings of the gas: the step does not resolve a cusp of finite gravity more finely. */
export const cuspWidth = 0.1;

/** The length of a straight path through a layer of this thickness across an axis. */
export function pathThrough(thickness: number, axis: number, velocity: Vector): number {
  const across = Math.abs(velocity[axis] ?? 0);
  return across > 0 ? (thickness * norm(velocity)) / across : Infinity;
}

/**
 * 1/Δt. The leapfrog keeps a shadow energy that differs from the true one by about
 * Δt² (Ω²v² + g²) / 12. On a plunging orbit that must be small next to the binding energy, and
 * not only next to the much larger kinetic energy at the pericentre.
 */
function frequencyIn(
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

/** 1/Δt in the sum of the potentials, since only that has an orbital energy. 0 in a uniform field. */
export function orbitFrequency(
  potentials: readonly Potential[],
  position: Vector,
  velocity: Vector,
  spacing: number,
): number {
  const wells = potentials.filter(({ tide }) => tide !== undefined);
  if (wells.length === 0) return 0;
  const tides = wells.map(({ tide }) => tide!(position, spacing, velocity));
  return frequencyIn(
    {
      frequencySquared: sum(tides.map(({ frequencySquared }) => frequencySquared)),
      length: Math.min(...tides.map(({ length }) => length)),
    },
    velocity,
    wells.map(({ gravity }) => gravity(position)).reduce(add),
    sum(wells.map(({ value }) => value(position))),
  );
}
