/**
 * Time is cut into cycles, at whose ends all particles are in step. Within one the clock runs from 0
 * to 1, and a step is a power of two of the cycle. Each cycle is a power of two times the shortest
 * step, so that the busiest particles lose nothing to rounding.
 */
import type { StepReport } from '../../../core/solver.ts';
import type { Run } from '../../base/module.ts';
import type { Clock } from '../../base/stepping.ts';
import { timeUnit } from '../../fields/units.ts';
import { refreshGhosts } from '../../neighbours/lists.ts';
import { checkStep, limitForApproach } from '../criteria.ts';
import { BadStep, mostRetakes, rollback } from '../retakes.ts';
import type { Evaluate } from '../stepping.ts';
import type { BinControl, Binned } from './schedule.ts';

/** The most halvings from a cycle to the shortest step that it starts with. */
const deepestBin = 24;
/** Pairs credit sleepers as they go, so only a copy can undo a step. So few cost next to nothing. */
const updatesBetweenCopies = 32;
/** Counted at the start, so that a small run has its first copy at once. */
const freeUpdates = 2 ** 20;

export const firstCycle = {
  /** In the user's time. */
  start: 0,
  end: 0,
  now: 0,
  /** 1 if the next steps are yet to be planned. */
  waiting: 1,
  stamp: 0,
  updatesSinceTotals: 0,
  /** How often the steps have been halved to retake a cycle, and up to what time they stay so. */
  retakes: 0,
  cautiousUntil: -Infinity,
};

export function clockOf(run: Run<Binned>, evaluate: Evaluate, cycle: typeof firstCycle): Clock {
  const { settings, tallies, particles } = run;
  const { census, events } = run.state;
  const unit = timeUnit(run.frame);
  const copy = rollback(run);
  let updatesSinceCopy = freeUpdates;
  const duration = (): number => (cycle.end - cycle.start) / unit || 1;
  const setClock = (): void =>
    run.control({ now: cycle.now, cycle: duration(), cycleStart: cycle.start });

  /** The steps are chosen before the exchange, as the pairs need them. */
  function plan(now: number, time: number, stopTime: number, inStep: boolean): void {
    run.overTasks('proposeSteps');
    limitForApproach(run, Infinity);
    const columns = tallies.of<{ step: number }>();
    const [inverseStep, longest] = tallies.maxima([columns.inverseStep, columns.step]);
    const { dt_max = Infinity } = settings;
    const shortest = Math.min(unit / inverseStep, dt_max);
    if (time < stopTime) checkStep(run, shortest, time, stopTime);
    let longestBin = 1;
    if (inStep) {
      const ratio = Math.min(longest * inverseStep, dt_max / shortest);
      const bins = Math.min(deepestBin, Math.floor(Math.log2(ratio)) || 0);
      const length = 0.99999 * shortest * 2 ** Math.max(0, bins);
      const left = stopTime - time;
      const end =
        left <= length ? stopTime : time + Math.min(length, left < 1.25 * length ? left / 2 : left);
      // At a stop, the next cycle cannot be planned until the next stop is known.
      Object.assign(cycle, { start: time, end, now: 0, waiting: Number(left === 0) });
      if (cycle.waiting) longestBin = 0;
    } else {
      while (now % longestBin !== 0) longestBin /= 2;
      cycle.now = now;
    }
    run.control<BinControl>({ nextNow: cycle.now, nextCycle: duration(), longestBin });
    run.overTasks('assignSteps');
    refreshGhosts(run, 'assignSteps');
  }

  function advance(now: number, time: number, stopTime: number, inStep: boolean): number {
    const ccfl = settings.ccfl * (time < cycle.cautiousUntil ? 2 ** -cycle.retakes : 1);
    run.control<BinControl>({ now, everyone: Number(inStep), ccfl, stamp: ++cycle.stamp });
    const updates = evaluate(time, {
      beforeExchange: () => plan(now, time, stopTime, inStep),
      afterFinish: () => run.overBlocks('schedule'),
    });
    updatesSinceCopy += updates;
    setClock();
    return updates;
  }

  function nextStepEnd(): number {
    const ends = run.memory.column('blockEnds').data.subarray(0, run.shape.blockCount);
    return -run.maxOverRanks([-Math.min(1, ...ends)])[0];
  }

  function tick(stopTime: number): number {
    if (cycle.now === 0 && updatesSinceCopy >= updatesBetweenCopies * census.population) {
      copy.remember();
      updatesSinceCopy = 0;
    }
    if (cycle.waiting) advance(0, run.time, stopTime, true);
    const { start, end } = cycle;
    const next = nextStepEnd();
    const due = next === 1 ? end : start + next * (end - start);
    // The margin keeps rounding from leaving a sliver before the stop.
    const stopsEarly = stopTime < end && stopTime - due <= 1e-9 * (due - run.time);
    return stopsEarly
      ? advance((stopTime - start) / (end - start), stopTime, stopTime, true)
      : advance(next, due, stopTime, next === 1);
  }

  /** Goes back to the start of a recent cycle, to run to the end of this one with steps half as long. */
  function retakeCycle(): boolean {
    const retakes = run.time < cycle.cautiousUntil ? cycle.retakes + 1 : 1;
    const cautiousUntil = Math.max(cycle.cautiousUntil, cycle.end);
    if (retakes > mostRetakes || !copy.goBack()) return false;
    Object.assign(cycle, { retakes, cautiousUntil, waiting: 1 });
    events.retakenStep += 1;
    updatesSinceCopy = Infinity;
    return true;
  }

  function step(stopTime: number): StepReport {
    const before = run.time;
    let updates = 0;
    do {
      try {
        updates += tick(stopTime);
      } catch (error) {
        if (!(error instanceof BadStep && retakeCycle())) throw error;
      }
    } while (run.time <= before && cycle.retakes > 0 && run.time < cycle.cautiousUntil);

    cycle.updatesSinceTotals += updates;
    // The energy of self-gravity is known only while all particles are in step.
    const isOverdue = cycle.updatesSinceTotals >= census.population && !run.model.hasSelfGravity;
    const totalsDue = isOverdue || cycle.now === 0;
    if (totalsDue) cycle.updatesSinceTotals = 0;
    return { dt: run.time - before, updates, totalsDue };
  }

  return {
    resume(rebuild) {
      setClock();
      run.control<BinControl>({ stamp: cycle.stamp, nextNow: cycle.now, nextCycle: duration() });
      if (!rebuild) return;
      rebuild();
      for (const pass of ['predict', 'refitCells', 'schedule']) run.overBlocks(pass);
    },
    reevaluate(afresh) {
      if (afresh) particles.wantedStep.fill(0, run.count, Infinity);
      advance(0, run.time, run.time, true);
    },
    step,
    costOf(row, neighbours) {
      const step = particles.stableStep.at(row);
      return step > 0 ? neighbours / step : 0;
    },
    unseenSpeed: (topSpeed) => topSpeed,
    unspent: { field: 'integral', account: 'external' },
  };
}
