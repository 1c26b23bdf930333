/** What the run loop asks of any solver. All quantities are in the user's units. */
import type { State, Triple } from './state.ts';

export interface Budget {
  mass: number;
  momentum: Triple;
  energy: number;
}

export interface Totals extends Budget {
  kinetic: number;
  thermal: number;
  /** About the centre of the box. */
  angularMomentum: Triple;
  /** Net gain so far from sources, floors, walls and open ends: total − booked is conserved. */
  booked: Budget;
}

export interface StepReport {
  dt: number;
  /** Particles or cells advanced. */
  updates: number;
  /** Whether `totals()` is now cheap next to the steps taken since it last was. */
  totalsDue: boolean;
}

export type NumberArray = Float64Array | Float32Array | Int32Array | BigUint64Array;

/** All that a solver needs to go on bit for bit. Arrays are copied one at a time, on demand. */
export interface SavedSolver {
  numbers: Record<string, number>;
  arrays: Record<string, () => NumberArray>;
}

export interface Solver {
  readonly time: number;
  /** Takes one step, landing exactly on `stopTime` (which may be Infinity) rather than past it. */
  step(stopTime: number): StepReport;
  /** A copy of the gas now, in the initial row order. Has no effect on later steps. */
  state(): State;
  /** Has no effect on later steps. */
  totals(): Totals;
  /** How often each floor, cap and fallback was used so far. */
  events(): Record<string, number>;
  /** Wall seconds so far in each pass. */
  timings(): Record<string, number>;
  /** Has no effect on later steps. Valid until the next step. */
  save(): SavedSolver;
  /** Ends the worker threads. */
  close(): void;
}
