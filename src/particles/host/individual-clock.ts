/** A step for each particle. */
import type { StepReport } from '../../core/solver.ts';
import { timeUnit } from '../units.ts';
import { checkStep, limitForApproach, type Clock } from './clock.ts';
import { evaluate } from './evaluate.ts';
import { BadStep, countRetake, mostRetakes, rollback } from './retakes.ts';
import type { Run } from './run.ts';

/** The most halvings from a cycle to the shortest step that it starts with. */
const deepestBin = 24;
/** For each particle. So few copies to go back to cost next to nothing. */
const updatesBetweenCopies = 32;
/** Credited at the start, so that a small run has its first copy at once. */
const freeUpdates = 2 ** 20;

/**
 * Time is cut into cycles, at whose ends all particles are in step. Within one the clock runs from 0
 * to 1, and a step is a power of two of the cycle. Each cycle is a power of two times the shortest step,
 * so that the busiest particles lose nothing to rounding.
 */
export function individualClock(run: Run): Clock {
  const unit = timeUnit(run.frame);
  const cycleCopy = rollback(run);
  let updatesSinceCopy = freeUpdates;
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
    limitForApproach(run, pieces, Infinity);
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
    const caution = time < ledger.cautiousUntil ? 2 ** -ledger.retakes : 1;
    run.control({ now, everyone: Number(inStep), ccfl: caution * run.settings.ccfl });
    const { updates } = evaluate(run, time, {
      beforeExchange: (pieces) => plan(pieces, now, time, stopTime, inStep),
      afterFinish: () => run.overBlocks('schedule'),
    });
    updatesSinceCopy += updates;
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

  function tick(stopTime: number): number {
    const { ledger } = run;
    if (ledger.now === 0 && updatesSinceCopy >= updatesBetweenCopies * ledger.population) {
      cycleCopy.remember();
      updatesSinceCopy = 0;
    }
    if (ledger.waiting) advance(0, ledger.time, stopTime, true);
    const { cycleStart, cycleEnd } = ledger;
    const wake = nextWake();
    const due = wake === 1 ? cycleEnd : cycleStart + wake * (cycleEnd - cycleStart);
    // The margin keeps rounding from leaving a sliver before the stop.
    const stopsEarly = stopTime < cycleEnd && stopTime - due <= 1e-9 * (due - ledger.time);
    return stopsEarly
      ? advance((stopTime - cycleStart) / (cycleEnd - cycleStart), stopTime, stopTime, true)
      : advance(wake, due, stopTime, wake === 1);
  }

  /** Goes back to the start of a recent cycle, to run to the end of this one with steps half as long. */
  function retakeCycle(): boolean {
    const { ledger } = run;
    const retakes = ledger.time < ledger.cautiousUntil ? ledger.retakes + 1 : 1;
    const cautiousUntil = Math.max(ledger.cautiousUntil, ledger.cycleEnd);
    if (retakes > mostRetakes || !cycleCopy.goBack()) return false;
    Object.assign(ledger, { retakes, cautiousUntil, waiting: 1 });
    countRetake(run);
    updatesSinceCopy = Infinity;
    return true;
  }

  function step(stopTime: number): StepReport {
    const { ledger } = run;
    const before = ledger.time;
    let updates = 0;
    do {
      try {
        updates += tick(stopTime);
      } catch (error) {
        if (!(error instanceof BadStep && retakeCycle())) throw error;
      }
    } while (ledger.time <= before && ledger.retakes > 0 && ledger.time < ledger.cautiousUntil);

    ledger.updatesSinceTotals += updates;
    const totalsDue = ledger.updatesSinceTotals >= ledger.population || ledger.now === 0;
    if (totalsDue) ledger.updatesSinceTotals = 0;
    return { dt: ledger.time - before, updates, totalsDue };
  }

  return { look: () => void advance(0, run.ledger.time, run.ledger.time, true), step };
}
