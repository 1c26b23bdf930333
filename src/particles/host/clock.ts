/** When steps end: all together, or each particle's in its own time. */
import { RunError } from '../../core/errors.ts';
import type { StepReport } from '../../core/solver.ts';
import { timeUnit } from '../units.ts';
import { evaluate, failureOfLeast } from './evaluate.ts';
import type { Run } from './run.ts';

export interface Clock {
  /** Finds densities and rates now, without moving. */
  look(): void;
  step(stopTime: number): StepReport;
}

/** A step this short, next to the length of the run, would never get to its end. */
const collapsedShare = 1e-10;
/** The most halvings from a cycle to the shortest step that it starts with. */
const deepestBin = 24;

function checkStep(run: Run, dt: number, time: number, stopTime: number): void {
  const span = Math.max(
    time - run.frame.startTime,
    Number.isFinite(stopTime) ? stopTime - time : 0,
  );
  if (!(dt > collapsedShare * span && time + dt > time)) {
    const what = `needs a time step of ${dt.toPrecision(3)}, too short for the run ever to end.`;
    throw failureOfLeast(run, 'stableStep', time, `${what} Look at the gas around it.`);
  }
  if (dt === Infinity && stopTime === Infinity) {
    throw new RunError(
      'Nothing limits the time step: the gas is cold and at rest. Set tmax or force_dt.',
    );
  }
}

export function globalClock(run: Run): Clock {
  const { settings } = run;
  const unit = timeUnit(run.frame);

  function advanceTo(time: number): number {
    const { ledger } = run;
    run.control({ cycleStart: ledger.time, cycle: (time - ledger.time) / unit, now: 1 });
    const { stableStep, updates } = evaluate(run, time);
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
    look: () => void advanceTo(run.ledger.time),
    step(stopTime) {
      const { time } = run.ledger;
      const dt = chooseStep(stopTime);
      const end = stopTime - time <= dt * (1 + 1e-9) ? stopTime : time + dt;
      return { dt: end - time, updates: advanceTo(end), totalsDue: true };
    },
  };
}

/**
 * Time is cut into cycles, at whose ends all particles are in step. Within one the clock runs from 0
 * to 1, and a step is a power of two of the cycle. Each cycle is a power of two times the shortest step,
 * so that the busiest particles lose nothing to rounding.
 */
export function individualClock(run: Run): Clock {
  const unit = timeUnit(run.frame);
  const cycleOf = (): number => (run.ledger.cycleEnd - run.ledger.cycleStart) / unit || 1;

  function plan(
    pieces: number,
    now: number,
    time: number,
    stopTime: number,
    inStep: boolean,
  ): void {
    const { ledger } = run;
    run.engine.run('proposeSteps', pieces);
    const [inverseStep, longest] = run.maxOverRanks(run.maxima(['inverseStep', 'step'], pieces));
    const { dt_max = Infinity } = run.settings;
    const shortest = Math.min(unit / inverseStep, dt_max);
    if (time < stopTime) checkStep(run, shortest, time, stopTime);
    let longestBin = 1;
    if (inStep) {
      const ratio = Math.min(longest * inverseStep, dt_max / shortest);
      const bins = Math.min(deepestBin, Math.floor(Math.log2(ratio)) || 0);
      const length = 0.99999 * shortest * 2 ** Math.max(0, bins);
      const left = stopTime - time;
      const cycleEnd =
        left <= length ? stopTime : time + Math.min(length, left < 1.25 * length ? left / 2 : left);
      // At a stop, the next cycle cannot be planned until the next stop is known.
      Object.assign(ledger, { cycleStart: time, cycleEnd, now: 0, waiting: Number(left === 0) });
      if (ledger.waiting) longestBin = 0;
    } else {
      while (now % longestBin !== 0) longestBin /= 2;
      ledger.now = now;
    }
    run.control({ nextNow: ledger.now, nextCycle: cycleOf(), longestBin });
    run.engine.run('assignSteps', pieces);
  }

  function advance(now: number, time: number, stopTime: number, inStep: boolean): number {
    const { ledger } = run;
    run.control({ now, everyone: Number(inStep) });
    const { updates } = evaluate(run, time, (pieces) => plan(pieces, now, time, stopTime, inStep));
    run.control({ now: ledger.now, cycle: cycleOf(), cycleStart: ledger.cycleStart });
    return updates;
  }

  function nextWake(): number {
    const { data, stride } = run.memory.column('blocks', 'wake');
    let earliest = 1;
    for (let block = 0; block < run.shape.blockCount; block++)
      earliest = Math.min(earliest, data[block * stride]);
    return -run.maxOverRanks([-earliest])[0];
  }

  return {
    look: () => void advance(0, run.ledger.time, run.ledger.time, true),
    step(stopTime) {
      const { ledger } = run;
      const before = ledger.time;
      if (ledger.waiting) advance(0, before, stopTime, true);
      const { cycleStart, cycleEnd } = ledger;
      const wake = nextWake();
      const due = wake === 1 ? cycleEnd : cycleStart + wake * (cycleEnd - cycleStart);
      const stopsEarly = stopTime < cycleEnd && stopTime <= due;
      const updates = stopsEarly
        ? advance((stopTime - cycleStart) / (cycleEnd - cycleStart), stopTime, stopTime, true)
        : advance(wake, due, stopTime, wake === 1);

      ledger.updatesSinceTotals += updates;
      const totalsDue = ledger.updatesSinceTotals >= ledger.population || ledger.now === 0;
      if (totalsDue) ledger.updatesSinceTotals = 0;
      return { dt: ledger.time - before, updates, totalsDue };
    },
  };
}
