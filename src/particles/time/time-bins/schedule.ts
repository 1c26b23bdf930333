/**
 * With individual steps: who is active, what sleepers are credited with, and how cells sleep. Readings
 * of the clock are fractions of the cycle.
 */
import { any, least } from '../../../engine/lanes.ts';
import { narrow } from '../../../physics/precision.ts';
import type { Context } from '../../base/module.ts';
import { isGhost, type Particle } from '../../base/particle.ts';
import type { Schedule } from '../../base/stepping.ts';
import { double, int, type StoreOf, type TableDeclaration } from '../../base/tables.ts';
import { scalarField, sharing, vectorField, type Values } from '../../fields/field.ts';
import { addTo, plus, times, type Quantities } from '../../fields/quantities.ts';
import { totalOf } from '../../neighbours/pair-loop.ts';

export const binFields = {
  /** The time since its step began, and from now to where that step was planned to end. */
  elapsed: scalarField({ readIn: 'weights' }),
  toPlannedEnd: scalarField({ readIn: 'weights' }),
  /** The latter, once the active particles have planned their next steps. */
  toNextEnd: scalarField({ readIn: 'weights' }),
  startPressure: scalarField({ readIn: 'weights' }),
  /** Before it is rounded to fit the clock. */
  wantedStep: scalarField({ readIn: 'limiter', stored: 'WantedStep', initial: Infinity }),
  ...sharing(
    { type: 'double', readIn: 'waking' },
    {
      stepStart: scalarField({ stored: 'StepStart' }),
      plannedEnd: scalarField({ stored: 'PlannedEnd' }),
      /** Earlier than planned, if a neighbour wakes it. */
      stepEnd: scalarField({ stored: 'StepEnd' }),
      wakeNeighboursBy: scalarField({ stored: 'WakeNeighboursBy' }),
    },
  ),
};

export interface Binned extends Particle, Values<typeof binFields> {
  /** Of the rates that pairs have given it: over this step, and in advance over the next. */
  integral: Quantities;
  nextIntegral: Quantities;
}

export const binControl = {
  /** Marks the cells predicted in this step. */
  stamp: int,
  /** 1 to make every particle active. */
  everyone: int,
  /** The clock and the cycle for the steps that start now, and the longest that fits the clock. */
  nextNow: double,
  nextCycle: double,
  longestBin: double,
};
export type BinControl = Values<typeof binControl>;

/** What lets a cell sleep: how it was at `time`, how fast that can change, and its first step end. */
const cell = {
  half: vectorField(),
  speed: scalarField(),
  largestSupport: scalarField(),
  time: double,
  stepEnd: double,
};

export const binTables = {
  cells: { fields: sharing({ cached: true }, cell), rows: ({ cellCount }) => cellCount },
  stamps: { fields: { value: int }, rows: ({ cellCount }) => cellCount },
  /** The first step end in each block. */
  blockEnds: { fields: { value: { ...double, cached: true } }, rows: (size) => size.blockCount },
} satisfies Record<string, TableDeclaration>;

export type BinContext = Context<Binned> & {
  control: BinControl;
  store: StoreOf<typeof binTables>;
};

/**
 * A pair's flux is integrated by the trapezoid rule between the times at which either end is active:
 * half is added when such an interval opens, and half when it closes.
 */
function pairWeights(i: Binned, j: Binned, pressure = 0): { closing: number; opening: number } {
  // If the interval was cut short, too much was added at its opening. The flux of that time is
  // taken back, estimated from the present one; a shock that has come since must not inflate it.
  const pressureThen = 0.5 * (i.startPressure + j.startPressure);
  const excess =
    Math.min(i.toPlannedEnd, j.toPlannedEnd) *
    (pressure > pressureThen ? pressureThen / pressure : 1);
  return {
    closing: 0.5 * (Math.min(i.elapsed, j.elapsed) - excess),
    opening: 0.5 * Math.min(i.toNextEnd, j.toNextEnd),
  };
}

function pairSums(i: Binned): ReturnType<Schedule['pairSums']> {
  let [closed, opened] = [times(0, { ...i.rate }), times(0, { ...i.rate })];
  let stepEnd = Infinity;
  return {
    add(j: Binned, { toI, toJ, pressure }) {
      const { closing, opening } = pairWeights(i, j, pressure);
      [closed, opened] = [plus(closed, times(closing, toI)), plus(opened, times(opening, toI))];
      const asleep = j.scatterRadius > 0;
      addTo(j.integral, times(asleep ? closing + opening : closing, toJ));
      addTo(j.nextIntegral, times(asleep ? 0 : opening, toJ));
      if (i.wakeNeighboursBy < j.stepEnd) j.stepEnd = i.wakeNeighboursBy;
      stepEnd = Math.min(stepEnd, j.wakeNeighboursBy);
      return closing + opening;
    },
    close() {
      addTo(i.integral, totalOf(closed));
      addTo(i.nextIntegral, totalOf(opened));
      i.stepEnd = Math.min(i.stepEnd, least(stepEnd));
    },
  };
}

export function binSchedule({ model, store, control }: BinContext): Schedule {
  const { cells, stamps, nodes } = store;
  // Ghosts need their sources up to date, and a user's function would keep the search to one thread.
  const cellsSleep = !model.hasGhosts && !model.callsHost && !model.hasSelfGravity;
  const isDue = (stepEnd: number): boolean => stepEnd <= control.now + control.everyone;
  const elapsed = (i: Binned): number => (control.now - i.stepStart) * control.cycle;
  return {
    isActive: (i: Binned) => isDue(i.stepEnd),
    elapsed,
    integral: (i: Binned) => ({ ...i.integral }),
    pending: (i: Binned) => ({ elapsed: elapsed(i), integral: { ...i.integral } }),
    pairSums,
    account: 'external',
    // An active ghost passes on to sleepers what its source's own pairs cannot.
    isBusyGhost: model.hasGhosts ? (i: Binned) => isDue(i.stepEnd) && isGhost(i.role) : undefined,
    predictCell(cell, predict) {
      if (cellsSleep && !any(isDue(cells[cell].stepEnd))) return;
      predict();
      stamps[cell] = control.stamp;
    },
    // Two threads may both predict a cell. They write the same numbers.
    wakeCell(cell, predict) {
      if (!cellsSleep || Atomics.load(stamps, cell) === control.stamp) return;
      predict();
      Atomics.store(stamps, cell, control.stamp);
    },
    refitCell(cell, refit) {
      const [node, sleeper] = [nodes[control.firstCell + cell], cells[cell]];
      if (stamps[cell] === control.stamp) {
        refit();
        [sleeper.half, sleeper.time] = [node.half, control.now];
      } else {
        // Its particles are not moved, so its box grows by as far as they can have gone.
        const travel = sleeper.speed * narrow((control.now - sleeper.time) * control.cycle);
        node.half = sleeper.half.map((side) => side + travel);
        node.scatterRadius = sleeper.largestSupport;
      }
    },
  };
}
