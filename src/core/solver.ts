/** What the run loop asks of any solver. All quantities are in the user's units. */
import type { State, Triple } from './state.ts';

export interface ConservedTotals {
  mass: number;
  momentum: Triple;
  energy: number;
}

/** Its `energy` is the gas's own: kinetic plus thermal. */
export interface Totals extends ConservedTotals {
  kinetic: number;
  thermal: number;
  /** In the fields of the sources that have a potential. */
  potential: number;
  /** About the centre of the box. */
  angularMomentum: Triple;
  /**
   * Net gain so far from sources, walls and open ends: total − booked should be conserved. The work
   * of a potential is booked as the fall in `potential`, so an error in an orbit shows.
   */
  booked: ConservedTotals;
  /** The net energy that floors, adiabats and other fallbacks have added. It is part of the drift. */
  fallbackEnergy: number;
  /** The components of the further sums that modules declare, by variable. */
  further?: Record<string, { total: readonly number[]; booked: readonly number[] }>;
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
  /** If it may differ from the one asked for. */
  readonly precision?: 'mixed' | 'double';
  /** Takes one step, landing exactly on `stopTime` (which may be Infinity) rather than past it. */
  step(stopTime: number): StepReport;
  /** A copy of the gas now, in the initial row order. Has no effect on later steps. */
  state(): State;
  /** Has no effect on later steps. */
  totals(): Totals;
  /** How often each floor, cap and fallback was used so far. */
  events(): Record<string, number>;
  /** The particle or cell whose energy fallbacks have changed most, in words, if it is known. */
  worstFallback?(): string;
  /** Wall seconds so far in each pass. */
  timings(): Record<string, number>;
  /** Has no effect on later steps. Valid until the next step. */
  save(): SavedSolver;
  /** Ends the worker threads. */
  close(): void;
}
