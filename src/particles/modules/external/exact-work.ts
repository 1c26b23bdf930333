/**
 * Gravity's kicks do not do quite the work by which the potential falls. At a fixed step the error
 * comes and goes, but steps change, and over many orbits in a deep well it would add up.
 */
import {
  add,
  addScaled,
  clamp,
  dot,
  normSquared,
  scale,
  type Vector,
} from '../../../physics/vector.ts';
import { potentialAt } from '../../base/conserved.ts';
import type { Context } from '../../base/module.ts';
import type { Ended } from '../../base/stepping.ts';
import type { GasParticle, GasState } from '../gas.ts';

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
export function withExactWork(
  context: Context,
  i: GasParticle,
  ended: Ended<GasState>,
  { dt, pull, takesHeat }: { dt: number; pull: Vector; takesHeat: boolean },
): Ended<GasState> {
  const { state, work } = ended;
  const { position, velocity, energy } = state;
  const error =
    work.before +
    work.after +
    potentialAt(context, position) -
    potentialAt(context, i.start.position, dt);

  const v = add(velocity, context.control.frameVelocity);
  const isWarm = energy > warmShare * normSquared(v) && takesHeat;
  const heat = isWarm ? clamp(-error, -largestHeat * energy, largestHeat * energy) : 0;

  const kick = scale(dt, pull);
  const damping = normSquared(kick) * (leastPitch ** 2 * normSquared(v) + normSquared(kick));
  const share = damping > 0 ? (-(error + heat) * dot(kick, v)) / (dot(kick, v) ** 2 + damping) : 0;
  const addedWork = share * dot(kick, addScaled(v, 0.5 * share, kick));
  return {
    ...ended,
    state: { ...state, velocity: addScaled(velocity, share, kick), energy: energy + heat },
    work: { before: work.before, after: work.after + heat + addedWork },
  };
}
