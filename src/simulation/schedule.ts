/** When a run ends and when it writes a snapshot. It keeps no state, so it holds across a resume. */
import { InputError } from '../core/errors.ts';
import { limits } from './limits.ts';
import { shortNumber } from './messages.ts';
import type { Parameters } from './parameters/keys.ts';
import { placeOf, type Origins } from './parameters/parse.ts';

export interface Moment {
  time: number;
  steps: number;
}

type Plan = Pick<Parameters, 'tmax' | 'nsteps' | 'foutput' | 'dt_out' | 'output_times'>;

/** Times closer than this share of `dt_out` are one: a step between them would be a sliver. */
const sameTime = 1e-6;

export class Schedule {
  readonly #plan: Plan;
  readonly #endTime: number;

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#endTime = plan.tmax || Infinity;
  }

  isFinished({ time, steps }: Moment): boolean {
    return time >= this.#endTime || steps >= (this.#plan.nsteps || Infinity);
  }

  /** The first time after `time` that a step must land on, or Infinity. Each gets a snapshot. */
  nextStop(time: number): number {
    const { dt_out, output_times } = this.#plan;
    if (!dt_out) return Math.min(output_times?.find((t) => t > time) ?? Infinity, this.#endTime);
    // Rounded so that 3 × 0.1 is the 0.3 that a user would type as tmax.
    const next = Number(((Math.floor(time / dt_out + sameTime) + 1) * dt_out).toPrecision(15));
    return next < this.#endTime - sameTime * dt_out ? next : this.#endTime;
  }

  isSnapshotStep(steps: number): boolean {
    return this.#plan.foutput > 0 && steps % this.#plan.foutput === 0;
  }

  /** The share of the run from `start` that is done by `now`, by whichever limit is nearer. */
  progress(start: Moment, now: Moment): number {
    const byTime = (now.time - start.time) / (this.#endTime - start.time);
    const bySteps = (now.steps - start.steps) / ((this.#plan.nsteps || Infinity) - start.steps);
    return Math.min(1, Math.max(byTime, bySteps));
  }
}

/** Refuses a plan that cannot be carried out from `start`. */
export function checkPlan(plan: Plan, start: Moment, origins: Origins = {}): void {
  const { tmax, nsteps, foutput, dt_out, output_times = [] } = plan;
  const refuse = (name: string, reason: string): never => {
    throw new InputError(placeOf(origins, name) + reason);
  };
  if (!tmax && !nsteps) refuse('tmax', 'The run has no end: set tmax or nsteps.');
  if (tmax && tmax <= start.time && start.steps === 0) {
    refuse(
      'tmax',
      `tmax = ${tmax}, but the initial conditions are already at t = ${shortNumber(start.time)}. Raise tmax, or restart the clock with tstart = 0.`,
    );
  }
  if (tmax && tmax < start.time)
    refuse('tmax', `tmax = ${tmax}, but the run is already at t = ${shortNumber(start.time)}.`);
  if (nsteps && nsteps < start.steps)
    refuse('nsteps', `nsteps = ${nsteps}, but the run has already taken ${start.steps} steps.`);

  const disorder = output_times.findIndex((time, k) => time <= output_times[k - 1]);
  if (disorder >= 0) {
    refuse(
      'output_times',
      `${output_times[disorder]} follows ${output_times[disorder - 1]}, but output times must increase.`,
    );
  }
  if (dt_out && dt_out < 1e-8 * Math.abs(start.time)) {
    refuse(
      'dt_out',
      `dt_out = ${dt_out} is too short to resolve at t = ${shortNumber(start.time)}. Restart the clock with tstart = 0.`,
    );
  }

  // Where outputs go by time and the end by steps, or the other way round, their number is unknown.
  const stepsLeft = (nsteps || Infinity) - start.steps;
  const planned = {
    dt_out: dt_out && tmax ? Math.min((tmax - start.time) / dt_out, stepsLeft) : 0,
    foutput: foutput && !tmax ? stepsLeft / foutput : 0,
  };
  for (const [name, count] of Object.entries(planned)) {
    if (count <= limits.outputs - 1) continue;
    refuse(
      name,
      `${name} asks for ${shortNumber(Math.ceil(count) + 1)} snapshots, and the limit is ${limits.outputs}. Raise ${name}.`,
    );
  }
}
