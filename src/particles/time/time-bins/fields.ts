/** What individual steps add to the tables. Clock readings are fractions of the cycle. */
import type { Context } from '../../base/module.ts';
import type { Particle } from '../../base/particle.ts';
import { double, int, type StoreOf, type TableDeclaration } from '../../base/tables.ts';
import { scalarField, sharing, vectorField, type Values } from '../../fields/field.ts';
import type { Quantities } from '../../fields/quantities.ts';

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
