/** What a way of stepping in time provides. */
import type { Context, Module, Run } from '../base/module.ts';
import type { Clock, Schedule } from '../base/stepping.ts';

/** Where a clock takes part in an evaluation. */
export interface ClockHooks {
  beforeExchange?(): void;
  beforeFinish?(): void;
  afterFinish(): void;
}

/** Ends the steps that are due at `time`, to which the clock is set, and gives their number. */
export type Evaluate = (time: number, hooks: ClockHooks) => number;

export interface TimeStepping extends Module {
  schedule(context: Omit<Context, 'schedule'>): Schedule;
  clock(run: Run, evaluate: Evaluate): Clock;
}
