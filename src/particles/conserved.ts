/** From the conserved quantities that pairs exchange to the state of a particle. */
import { addScaled, dot, normSquared, scale } from '../physics/vector.ts';
import type { Particle } from './particle.ts';
import type { Contents, Step } from './scheme.ts';

/**
 * `amounts` are [E, ...p], followed by the mass and the tracers' masses where those flow. They are
 * added to `ownMass`, which is 1 if they are per unit mass.
 */
export function conservedChange(i: Particle, ownMass: number, step: Step): Contents {
  const { amounts, velocity: v, predicting } = step;
  const [energy, momentum] = [amounts[0], amounts.slice(1, 1 + v.length)];
  const [mass = 0, ...tracerMasses] = amounts.slice(1 + v.length);
  const perMass = 1 / Math.max(ownMass + mass, predicting ? 0.5 * ownMass : 0);
  const dv = scale(perMass, addScaled(momentum, -mass, v));
  // U = E − p²/2m, arranged so that no large terms cancel.
  const heat = energy - dot(v, momentum) + mass * (0.5 * normSquared(v) - i.startEnergy);
  return {
    mass,
    velocity: dv,
    energy: perMass * heat - (predicting ? 0 : 0.5 * normSquared(dv)),
    tracers: i.tracers.map((x, k) => perMass * ((tracerMasses[k] ?? 0) - mass * x)),
  };
}
