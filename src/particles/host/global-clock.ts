/** One step for all. */
import { timeUnit } from '../units.ts';
import { checkStep, limitForApproach, type Clock } from './clock.ts';
import { failureOfLeast } from './culprits.ts';
import { evaluate } from './evaluate.ts';
import { BadStep, countRetake, forgetStep, mostRetakes, verifyStep } from './retakes.ts';
import type { Run } from './run.ts';

export function globalClock(run: Run): Clock {
  const { settings } = run;
  const unit = timeUnit(run.frame);

  function advanceTo(time: number, isLastAttempt: boolean): number {
    const { ledger } = run;
    run.control({ cycleStart: ledger.time, cycle: (time - ledger.time) / unit, now: 1 });
    const { stableStep, updates } = evaluate(run, time, {
      beforeFinish: (pieces) => verifyStep(run, pieces, time, isLastAttempt),
      afterFinish(pieces) {
        const [inverseStep] = run.maxOverRanks(run.maxima(['inverseStep'], pieces));
        limitForApproach(run, pieces, 1 / inverseStep);
      },
    });
    ledger.nextStep = unit * stableStep;
    return updates;
  }

  function chooseStep(stopTime: number): number {
    const { time, nextStep, lastStep } = run.ledger;
    if (settings.force_dt === 0) {
      const dt = Math.min(nextStep, 2 * lastStep || Infinity, settings.dt_max ?? Infinity);
      checkStep(run, dt, time, stopTime);
      run.ledger.lastStep = dt;
      // Two halves, rather than a full step and a sliver.
      return dt < stopTime - time ? Math.min(dt, (stopTime - time) / 2) : dt;
    }
    const stable = nextStep / settings.ccfl;
    if (settings.force_dt <= stable) return settings.force_dt;
    const what = `is stable only up to a step of ${stable.toPrecision(3)}, and force_dt is ${settings.force_dt}.`;
    throw failureOfLeast(run, 'stableStep', time, `${what} Lower force_dt or remove it.`);
  }

  return {
    look: () => void advanceTo(run.ledger.time, true),
    step(stopTime) {
      const { time } = run.ledger;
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
        countRetake(run);
        run.ledger.lastStep = (end - time) / 2;
        end = time + run.ledger.lastStep;
      }
    },
  };
}
