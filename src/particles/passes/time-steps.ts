/** How long a particle's step may be and, with individual steps, where on the clock it ends. */
import { binaryExponent, greatest, lanes, least, powerOfTwo } from '../../engine/lanes.ts';
import { narrow } from '../../physics/precision.ts';
import { add, norm, zeros } from '../../physics/vector.ts';
import type { Vector } from '../../physics/vector.ts';
import { axisOf, depthAt, endsOfKind, outwardAt } from '../boundaries/ends.ts';
import { activeIn, cellsIn, isFree, neighboursOf } from '../context.ts';
import type { Context, Passes } from '../context.ts';
import { roles } from '../particle.ts';
import type { Particle } from '../particle.ts';
import type { Contents } from '../scheme.ts';
import { raise } from './budget.ts';
import type { Motion } from './motion.ts';

/** No step is to be longer than this many times a neighbour's (Saitoh and Makino 2009). */
const stepRatioLimit = 4;
const largestVolumeChange = Math.log(1.4);
/** As shares of the signal speed and of the internal energy. */
const [largestKick, largestCooling] = [0.25, 0.25];
/** Gas colder than this share of the signal speed is left to the floors, or its step would vanish. */
const leastSoundShare = 0.05;
/** For the same reason, those two criteria shorten a step by at most this factor. */
const stiffest = 16;
/** In support radii. It bounds how far ahead a particle must look, on other ranks too. */
export const longestTravel = 2;

/** What these rates do to a particle in unit time. */
const ratesOf = ({ scheme }: Context, i: Particle, rate: Vector): Contents =>
  scheme.change(i, { dt: 1, amounts: rate, velocity: i.startVelocity, predicting: true });

/** By the flow and by gravity. */
export function accelerationOf(context: Context, i: Particle, rate: Vector): Vector {
  const { model } = context;
  const none = zeros(model.dimension);
  return isFree(context, i)
    ? add(ratesOf(context, i, rate).velocity.map(narrow), model.hasGravity ? i.gravity : none)
    : none;
}

/**
 * A light particle beside heavy or crowded ones is pushed far harder than the signal speed tells.
 * Its kick must stay below that speed, and it must not spend most of its heat in one step.
 */
function stiffFrequency(context: Context, i: Particle, rate: Vector): number {
  const { velocity, energy } = ratesOf(context, i, rate);
  const heat = narrow(i.startEnergy) + (leastSoundShare * i.signalSpeed) ** 2;
  const [kick, cooling] = [norm(velocity.map(narrow)), -narrow(energy)];
  return i.signalSpeed > 0
    ? Math.max(kick / (largestKick * i.signalSpeed), cooling / (largestCooling * heat))
    : 0;
}

/** The velocity that a particle moves with. */
export const driftOf = ({ scheme }: Context, i: Particle): Vector =>
  scheme.driftVelocity?.(i, i.velocity) ?? i.velocity;

/** How far a signal may run in one step, and so how far gas may enter a kernel unnoticed. */
export const penetrationOf = ({ model, scheme }: Context, i: Particle): number =>
  scheme.courant * (i.support * (1 / model.smoothing.supportRatio));

/** A wall gets ghosts once a kernel touches it, which must happen before the gas is upon it. */
function wallFrequency(context: Context, i: Particle, position: Vector): number {
  const { model, control } = context;
  const frequencies = endsOfKind(model, 'reflective').map((end) => {
    const gap = narrow(depthAt(end, position[axisOf(end)], control)) - i.support;
    const speed = outwardAt(end) * driftOf(context, i)[axisOf(end)];
    return speed / (Math.max(0, gap) + 0.5 * penetrationOf(context, i));
  });
  return Math.max(0, ...frequencies);
}

/** The least of the criteria that need no search; infinite in cold gas at rest. */
export function stableStepOf(
  context: Context,
  i: Particle,
  rate: Vector,
  position: Vector,
): number {
  const { model, scheme, control, sources } = context;
  const h = i.support * (1 / model.smoothing.supportRatio);
  const free = isFree(context, i);
  const custom = free
    ? sources.customAcceleration(i, position).map(narrow)
    : zeros(model.dimension);
  const usual = Math.max(
    i.signalSpeed / penetrationOf(context, i),
    Math.sqrt(norm(add(accelerationOf(context, i, rate), custom)) / h) * (1 / 0.25),
    Math.abs(i.divergence) * (1 / largestVolumeChange),
    norm(i.velocity) * i.inverseSupport * (1 / longestTravel),
    wallFrequency(context, i, position),
    free ? narrow(sources.orbitFrequency(position, driftOf(context, i), h)) : 0,
  );
  const stiff = free ? Math.min(stiffFrequency(context, i, rate), stiffest * usual) : 0;
  const frequency = Math.max(usual, stiff);
  return control.ccfl * Math.min(1 / frequency, scheme.longestStep?.(i, rate) ?? Infinity);
}

export function individualStepPasses(context: Context, motion: Motion): Passes {
  const { model, store, control } = context;
  const { particles, cells, agenda } = store;

  /** An upper bound until the particle wakes. */
  function speedOf(i: Particle): number {
    const duration = narrow((i.wake - i.start) * control.nextCycle);
    return norm(driftOf(context, i)) + 2 * duration * norm(accelerationOf(context, i, i.rate));
  }

  return {
    proposeSteps(place) {
      const tally = store.tallies[place];
      for (const [i] of activeIn(context, agenda[place])) {
        let shortest = 0.5 * i.wantedStep;
        for (const { j } of neighboursOf(context, i)) shortest = Math.min(shortest, j.wantedStep);
        const own = stableStepOf(context, i, i.rate, motion.predicted(i).position);
        i.stableStep = Math.min(own, stepRatioLimit * shortest);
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
