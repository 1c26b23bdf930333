/** One step for all. Its end is verified before it is kept, so that it can be taken again. */
import { forEachColumn } from '../../engine/column.ts';
import { widen } from '../../physics/precision.ts';
import { conservedIn, internalEnergyIn } from '../base/conserved.ts';
import { failureOfLeast } from '../base/culprits.ts';
import { activeIn, isFree } from '../base/loops.ts';
import type { Context, Run } from '../base/module.ts';
import type { Clock, Schedule } from '../base/stepping.ts';
import { raise, type Tally } from '../base/tables.ts';
import { scalarField, type Values } from '../fields/field.ts';
import { plus, times } from '../fields/quantities.ts';
import { timeUnit } from '../fields/units.ts';
import { checkStep, limitForApproach, stableStepOf } from './criteria.ts';
import { isSound } from './end-step.ts';
import { advance } from './kick-drift.ts';
import { BadStep, mostRetakes, requireSound } from './retakes.ts';
import type { Evaluate, TimeStepping } from './stepping.ts';

/** A step is taken again if floors would have to add this share of the energy. */
const largestDeficit = 1e-3;

const tallies = { deficit: scalarField(), energy: scalarField() };
type Verdict = Values<typeof tallies>;

const schedule: TimeStepping['schedule'] = ({ control }): Schedule => ({
  isActive: () => true,
  elapsed: () => control.now * control.cycle,
  integral: (i) =>
    times(0.5 * (control.now * control.cycle), plus({ ...i.rate }, { ...i.newRate })),
  pairSums: () => ({ add: () => 1, close() {} }),
  account: 'externalRate',
  predictCell: (_, predict) => predict(),
  wakeCell() {},
  refitCell: (_, refit) => refit(),
});

function verify(context: Context, task: number): void {
  const tally = context.store.tallies[task] as Tally & Verdict;
  for (const [i, row] of activeIn(context, task)) {
    if (!isFree(context, i)) continue;
    const integral = context.schedule.integral(i);
    const { state } = advance(context, i, integral);
    if (!isSound(state, integral)) raise(tally, 'culprit', widen(row) + 1);
    tally.deficit += state.mass * Math.max(0, -internalEnergyIn(context, state));
    tally.energy += conservedIn(context, { ...i.start }).energy;
  }
}

/** A step that is not kept has left the state alone, but not what was derived from it. */
function forgetStep(run: Run): void {
  forEachColumn(run.particles, (column) => {
    column.fill(0, run.count, (row) => (Number.isFinite(column.at(row)) ? column.at(row) : 0));
  });
  // The cells and ghosts were made for where the particles would have been.
  run.state.tree.candidatesTested = Infinity;
}

/** `steps` are the next stable one, and the last before any shortening. */
function clockOf(run: Run, evaluate: Evaluate, steps: { next: number; last: number }): Clock {
  const { settings, tallies } = run;
  const unit = timeUnit(run.frame);
  const shortestStep = (): number => 1 / tallies.maxima(tallies.columns.inverseStep);

  /** On the last attempt, floors may do what they must. */
  function advanceTo(time: number, isLastAttempt: boolean): number {
    run.control({ cycleStart: run.time, cycle: (time - run.time) / unit, now: 1 });
    const updates = evaluate(time, {
      beforeFinish() {
        run.overTasks('verify');
        requireSound(run, time, false);
        const { deficit, energy } = tallies.of<Verdict>();
        const sums = tallies.sums({ deficit, energy });
        if (sums.deficit > largestDeficit * sums.energy && !isLastAttempt) throw new BadStep();
      },
      afterFinish: () => limitForApproach(run, shortestStep()),
    });
    steps.next = unit * shortestStep();
    return updates;
  }

  function chooseStep(stopTime: number): number {
    const { time, particles } = run;
    if (settings.force_dt === 0) {
      const dt = Math.min(steps.next, 2 * steps.last || Infinity, settings.dt_max ?? Infinity);
      checkStep(run, dt, time, stopTime);
      steps.last = dt;
      // Two halves, rather than a full step and a sliver.
      return dt < stopTime - time ? Math.min(dt, (stopTime - time) / 2) : dt;
    }
    const stable = steps.next / settings.ccfl;
    if (settings.force_dt <= stable) return settings.force_dt;
    const what = `is stable only up to a step of ${stable.toPrecision(3)}, and force_dt is ${settings.force_dt}.`;
    throw failureOfLeast(run, particles.stableStep, time, `${what} Lower force_dt or remove it.`);
  }

  return {
    resume(rebuild) {
      run.control({ cycleStart: run.time, cycle: 1, now: 0, ccfl: settings.ccfl });
      rebuild?.();
    },
    reevaluate: () => void advanceTo(run.time, true),
    step(stopTime) {
      const { time } = run;
      const dt = chooseStep(stopTime);
      let end = stopTime - time <= dt * (1 + 1e-9) ? stopTime : time + dt;
      for (let retakes = 0; ; retakes++) {
        const isLastAttempt = retakes === mostRetakes || settings.force_dt > 0;
        try {
          return { dt: end - time, updates: advanceTo(end, isLastAttempt), totalsDue: true };
        } catch (error) {
          if (!(error instanceof BadStep) || error.isKept || isLastAttempt) throw error;
        }
        forgetStep(run);
        run.state.events.retakenStep += 1;
        steps.last = (end - time) / 2;
        end = time + steps.last;
      }
    },
    costOf: (_, neighbours) => neighbours,
    unseenSpeed: () => 0,
    unspent: { field: 'rate', account: 'externalRate' },
  };
}

export function globalStep(): TimeStepping {
  const steps = { next: 0, last: 0 };
  return {
    tallies,
    events: ['retakenStep'],
    state: { globalStep: steps },
    schedule,
    clock: (run, evaluate) => clockOf(run, evaluate, steps),
    endStep(i, { tally }, context) {
      i.stableStep = stableStepOf(context, i, i.start.position);
      raise(tally, 'inverseStep', 1 / i.stableStep);
    },
    passes: (context) => ({ verify: (task) => verify(context, task) }),
  };
}
