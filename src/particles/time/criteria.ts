/** How long a particle's step may be. */
import { RunError } from '../../core/errors.ts';
import { narrow } from '../../physics/precision.ts';
import { add, norm, zeros, type Vector } from '../../physics/vector.ts';
import { failureOfLeast } from '../base/culprits.ts';
import { isFree } from '../base/loops.ts';
import type { Context, Module, Run } from '../base/module.ts';
import type { Particle, State } from '../base/particle.ts';
import { changeOf } from './kick-drift.ts';

/** In support radii. It bounds how far ahead a particle must watch, on other ranks too. */
export const longestTravel = 2;
/** A step this short, next to the length of the run, would never get to its end. */
const collapsedShare = 1e-10;

/** What the flow does to a particle in unit time. */
export const derivativeOf = (context: Context, i: Particle): State =>
  changeOf(context, i, {
    dt: 1,
    integral: { ...i.rate },
    before: { ...i.start },
    predicting: true,
  });

/** By the flow and by gravity. */
export function accelerationOf(context: Context, i: Particle): Vector {
  const { hasGravity, dimension } = context.model;
  if (!isFree(context, i)) return zeros(dimension);
  return add(
    derivativeOf(context, i).velocity.map(narrow),
    hasGravity ? i.gravity : zeros(dimension),
  );
}

/** By all else. */
export const furtherAccelerationOf = (context: Context, i: Particle, position: Vector): Vector =>
  context.modules
    .map((module) => module.acceleration?.(i, position, context) ?? zeros(position.length))
    .reduce(add)
    .map(narrow);

export const courantOf = (modules: Module[]): number =>
  Math.min(...modules.map(({ courant = 1 }) => courant));

export const smoothingLengthOf = ({ model }: Context, i: Particle): number =>
  i.support * (1 / model.smoothing.supportRatio);

/** How far a signal may run in one step, and so how far a particle may enter a kernel unnoticed. */
export const penetrationOf = (context: Context, i: Particle): number =>
  courantOf(context.modules) * smoothingLengthOf(context, i);

/** The least of the criteria that need no search; infinite in cold gas at rest. */
export function stableStepOf(context: Context, i: Particle, position: Vector): number {
  const further = isFree(context, i)
    ? furtherAccelerationOf(context, i, position)
    : zeros(position.length);
  const acceleration = norm(add(accelerationOf(context, i), further));
  const frequency = Math.max(
    Math.sqrt(acceleration / smoothingLengthOf(context, i)) * (1 / 0.25),
    norm(i.velocity) * i.inverseSupport * (1 / longestTravel),
  );
  const step = context.modules.reduce(
    (limit, { stepLimit }) =>
      stepLimit ? Math.min(limit, stepLimit(i, position, limit, context)) : limit,
    1 / frequency,
  );
  return context.control.ccfl * step;
}

/** Shortens the stable steps of the active particles for what they would meet in `longestStep`. */
export function limitForApproach(run: Run, longestStep: number): void {
  run.control({ longestStep });
  run.overTasks('approach');
}

export function checkStep(run: Run, dt: number, time: number, stopTime: number): void {
  const span = Math.max(
    time - run.frame.startTime,
    Number.isFinite(stopTime) ? stopTime - time : 0,
  );
  if (!(dt > collapsedShare * span && time + dt > time)) {
    const what = `needs a time step of ${dt.toExponential(2)}, too short for the run ever to end.`;
    throw failureOfLeast(run, run.particles.stableStep, time, `${what} Look at the gas around it.`);
  }
  if (dt === Infinity && stopTime === Infinity) {
    throw new RunError(
      'Nothing limits the time step: the gas is cold and at rest. Set tmax or force_dt.',
    );
  }
}
