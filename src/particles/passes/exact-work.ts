/**
 * Gravity's kicks do not do quite the work by which the potential falls. At a fixed step the error
 * comes and goes, but steps change, and over many orbits in a deep well it would add up.
 */
import { isIsothermal } from '../../physics/gas.ts';
import { add, addScaled, clamp, dot, normSquared, scale } from '../../physics/vector.ts';
import type { Context } from '../context.ts';
import type { Particle } from '../particle.ts';
import type { Ended } from './motion.ts';

/** Gas is warm if u is above this share of v², which is a Mach number below about 4. */
const warmShare = 0.05;
/** The most of its internal energy that warm gas gives or takes in a step. */
const largestHeat = 0.5;
/** An orbit whose pitch is below this is left alone: a radial kick would do it next to no work. */
const leastPitch = 0.03;

/**
 * Takes the error from the heat of warm gas. Cold gas has none to spare, so there the last kick is
 * made a little weaker or stronger, which in a central field keeps the angular momentum.
 */
export function withExactWork(context: Context, i: Particle, ended: Ended, dt: number): Ended {
  const { model, scheme, control, sources } = context;
  if (!sources.keepsEnergy || scheme.slips) return ended;
  const { position, velocity, energy, work } = ended;
  const error =
    work.before + work.after + sources.potential(position) - sources.potential(i.position, dt);

  const v = add(velocity, control.frameVelocity);
  const isWarm = energy > warmShare * normSquared(v) && !isIsothermal(model.gas);
  const heat = isWarm ? clamp(-error, -largestHeat * energy, largestHeat * energy) : 0;

  const kick = scale(dt, sources.gravity(position));
  const damping = normSquared(kick) * (leastPitch ** 2 * normSquared(v) + normSquared(kick));
  const share = damping > 0 ? (-(error + heat) * dot(kick, v)) / (dot(kick, v) ** 2 + damping) : 0;
  const addedWork = share * dot(kick, addScaled(v, 0.5 * share, kick));
  return {
    ...ended,
    velocity: addScaled(velocity, share, kick),
    energy: energy + heat,
    work: { before: work.before, after: work.after + heat + addedWork },
  };
}
