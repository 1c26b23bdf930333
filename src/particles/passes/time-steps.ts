/** How long a particle's step may be and, with individual steps, where on the clock it ends. */
import { binaryExponent, greatest, lanes, least, powerOfTwo } from '../../engine/lanes.ts';
import { narrow } from '../../physics/precision.ts';
import { add, norm, zeros } from '../../physics/vector.ts';
import type { Vector } from '../../physics/vector.ts';
import { activeIn, cellsIn, neighboursOf } from '../context.ts';
import type { Context, Passes } from '../context.ts';
import { roles } from '../particle.ts';
import type { Particle } from '../particle.ts';
import { raise } from './budget.ts';

/** No step is to be longer than this many times a neighbour's (Saitoh and Makino 2009). */
const stepRatioLimit = 4;
const largestVolumeChange = Math.log(1.4);

function accelerationOf({ model, scheme }: Context, i: Particle, rate: Vector): Vector {
  const byFlow = scheme
    .change(i, { dt: 1, amounts: rate, velocity: i.velocity, predicting: true })
    .velocity.map(narrow);
  const none = zeros(model.dimension);
  return model.holds && i.role !== roles.free
    ? none
    : add(byFlow, model.hasGravity ? i.gravity : none);
}

/** The least of the criteria; infinite in cold gas at rest. */
export function stableStepOf(context: Context, i: Particle, rate: Vector): number {
  const { model, scheme, control } = context;
  const h = i.support * (1 / model.smoothing.supportRatio);
  const frequency = Math.max(
    i.signalSpeed / (scheme.courant * h),
    Math.sqrt(norm(accelerationOf(context, i, rate)) / h) * (1 / 0.25),
    Math.abs(i.divergence) * (1 / largestVolumeChange),
    // Cold gas must not leap over a wall or over other gas that it has not yet felt.
    norm(i.velocity) * i.inverseSupport * 0.5,
  );
  return control.ccfl * Math.min(1 / frequency, scheme.longestStep?.(i, rate) ?? Infinity);
}

export function individualStepPasses(context: Context): Passes {
  const { model, scheme, store, control } = context;
  const { particles, cells, agenda } = store;

  /** An upper bound until the particle wakes. */
  function speedOf(i: Particle): number {
    const drift = scheme.driftVelocity?.(i, i.velocity) ?? i.velocity;
    const duration = narrow((i.wake - i.start) * control.nextCycle);
    return norm(drift) + 2 * duration * norm(accelerationOf(context, i, i.rate));
  }

  return {
    proposeSteps(place) {
      const tally = store.tallies[place];
      for (const [i] of activeIn(context, agenda[place])) {
        let shortest = 0.5 * i.wantedStep;
        for (const { j } of neighboursOf(context, i)) shortest = Math.min(shortest, j.wantedStep);
        i.stableStep = Math.min(stableStepOf(context, i, i.rate), stepRatioLimit * shortest);
        raise(tally, 'inverseStep', 1 / i.stableStep);
        raise(tally, 'step', i.stableStep);
      }
    },

    /** Rounds each step down to a power of two of the cycle that fits the clock. */
    assignSteps(place) {
      for (const [i] of activeIn(context, agenda[place])) {
        const wanted = powerOfTwo(binaryExponent(Math.min(i.stableStep / control.nextCycle, 1)));
        const bin = Math.min(wanted, control.longestBin);
        const end = control.nextNow + bin;
        const allowed = stepRatioLimit * wanted;
        i.deadline = (Math.floor(control.nextNow / allowed) + 1) * allowed;
        [i.end, i.wake, i.remaining] = [end, end, bin * control.nextCycle];
        i.wantedStep = i.stableStep;
      }
    },

    /** Notes when each cell that this step touched must next be looked at. */
    schedule(block) {
      let earliest = Infinity;
      for (const [cell, first, end] of cellsIn(context, block)) {
        if (store.stamps[cell] === control.stamp) {
          let [wake, speed, support] = [Infinity, 0, 0];
          for (const row of lanes(first, end)) {
            const i = particles[row];
            if (!model.ghosts || i.role < roles.ghost) wake = Math.min(wake, i.wake);
            [speed, support] = [Math.max(speed, speedOf(i)), Math.max(support, i.support)];
          }
          cells[cell].wake = least(wake);
          cells[cell].time = Math.min(cells[cell].time, control.nextNow);
          [cells[cell].speed, cells[cell].largestSupport] = [greatest(speed), greatest(support)];
        }
        earliest = Math.min(earliest, cells[cell].wake);
      }
      store.blocks[block].wake = earliest;
    },
  };
}
