/** A step for each particle: how long it is, and where on the clock it ends. */
import { binaryExponent, greatest, least, powerOfTwo } from '../../../engine/lanes.ts';
import { narrow } from '../../../physics/precision.ts';
import { norm, sum } from '../../../physics/vector.ts';
import { activeIn, cellsIn, isOwn, neighboursOf, rowsOfCell } from '../../base/loops.ts';
import type { Passes, Run } from '../../base/module.ts';
import { scatterRadius } from '../../base/particle.ts';
import { raise, type Tally } from '../../base/tables.ts';
import { scalarField } from '../../fields/field.ts';
import { times } from '../../fields/quantities.ts';
import { accelerationOf, stableStepOf } from '../criteria.ts';
import { driftOf } from '../kick-drift.ts';
import { predictionOf } from '../predict.ts';
import type { TimeStepping } from '../stepping.ts';
import { clockOf, firstCycle } from './cycles.ts';
import { binControl, binFields, binSchedule, binTables } from './schedule.ts';
import type { BinContext, Binned } from './schedule.ts';

/** No step is to be longer than this many times a neighbour's (Saitoh and Makino 2009). */
const stepRatioLimit = 4;

function passes(context: BinContext): Passes {
  const { store, control } = context;

  /** An upper bound until the particle's step ends. */
  function speedOf(i: Binned): number {
    const duration = narrow((i.stepEnd - i.stepStart) * control.nextCycle);
    return norm(driftOf(context, i, i.velocity)) + 2 * duration * norm(accelerationOf(context, i));
  }

  return {
    proposeSteps(task) {
      const tally = store.tallies[task] as Tally & { step: number };
      for (const [i] of activeIn(context, task)) {
        let shortest = 0.5 * i.wantedStep;
        for (const { j } of neighboursOf(context, i)) shortest = Math.min(shortest, j.wantedStep);
        const own = stableStepOf(context, i, predictionOf(context, i).state.position);
        i.stableStep = Math.min(own, stepRatioLimit * shortest);
        raise(tally, 'inverseStep', 1 / i.stableStep);
        raise(tally, 'step', i.stableStep);
      }
    },

    /** Rounds each step down to a power of two of the cycle that fits the clock. */
    assignSteps(task) {
      for (const [i] of activeIn(context, task)) {
        const wanted = powerOfTwo(binaryExponent(Math.min(i.stableStep / control.nextCycle, 1)));
        const bin = Math.min(wanted, control.longestBin);
        const end = control.nextNow + bin;
        const allowed = stepRatioLimit * wanted;
        i.wakeNeighboursBy = (Math.floor(control.nextNow / allowed) + 1) * allowed;
        [i.plannedEnd, i.stepEnd, i.toNextEnd] = [end, end, bin * control.nextCycle];
        i.wantedStep = i.stableStep;
      }
    },

    /** Notes how long each cell that this step touched may sleep. */
    schedule(block) {
      let earliest = Infinity;
      for (const index of cellsIn(context, block)) {
        const cell = store.cells[index];
        if (store.stamps[index] === control.stamp) {
          let [stepEnd, speed, support] = [Infinity, 0, 0];
          for (const row of rowsOfCell(context, index)) {
            const i = store.particles[row];
            if (isOwn(context, i)) stepEnd = Math.min(stepEnd, i.stepEnd);
            [speed, support] = [Math.max(speed, speedOf(i)), Math.max(support, i.support)];
          }
          [cell.stepEnd, cell.time] = [least(stepEnd), Math.min(cell.time, control.nextNow)];
          [cell.speed, cell.largestSupport] = [greatest(speed), greatest(support)];
        }
        earliest = Math.min(earliest, cell.stepEnd);
      }
      store.blockEnds[block] = earliest;
    },
  };
}

export function timeBins(): TimeStepping {
  const cycle = { ...firstCycle };
  return {
    fields: { ...binFields, scatterRadius },
    rateRecords: {
      integral: { group: 'pairs', stored: 'Integral' },
      nextIntegral: { group: 'pairs' },
    },
    tallies: { step: scalarField() },
    events: ['retakenStep'],
    extensions: { control: binControl },
    tables: binTables,
    state: { timeBins: cycle },
    schedule: (context) => binSchedule(context as BinContext),
    clock: (run, evaluate) => clockOf(run as Run<Binned>, evaluate, cycle),
    passes,
    predict(i: Binned, _, { control, schedule, modules }) {
      const toEnd = narrow((i.plannedEnd - control.now) * control.cycle);
      [i.elapsed, i.toPlannedEnd, i.toNextEnd] = [schedule.elapsed(i), toEnd, toEnd];
      i.startPressure = sum(modules.map((module) => module.pressureAtStart?.(i) ?? 0));
    },
    endStep(i: Binned, _, { control }: BinContext) {
      [i.integral, i.nextIntegral] = [{ ...i.nextIntegral }, times(0, { ...i.rate })];
      i.stepStart = control.nextNow;
    },
    load({ time }) {
      cycle.start = cycle.end = time;
    },
    initialise({ particles }: Run<Binned>, start, end) {
      const { stepStart, plannedEnd, stepEnd } = particles;
      for (const column of [stepStart, plannedEnd, stepEnd]) column.fill(start, end, cycle.now);
    },
    forgetCells: (run) => run.memory.column('cells', 'stepEnd').fill(0, run.shape.cellCount, -1),
  };
}
