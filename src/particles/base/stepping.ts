/** The parts of a step, and what the rest of the core may ask of a way of stepping in time. */
import type { StepReport } from '../../core/solver.ts';
import type { Vector } from '../../physics/vector.ts';
import type { Quantities } from '../fields/quantities.ts';
import type { Exchange, Particle, State } from './particle.ts';

/** Rates acting on a particle. */
export interface Change<S = State> {
  dt: number;
  /** Of the rates, over dt. */
  integral: Quantities;
  /** The state on which they act. */
  before: S;
  /** A prediction may leave out terms of second order, and must not read predicted fields. */
  predicting: boolean;
}

/** The work per mass of potentials, in the kicks before and after the flow. */
export type Work = { before: number; after: number };

/** A source term, split round the flow. It gives only the variables that it acts on. */
export interface Kick<S = State> {
  before: Partial<S>;
  /** Given the change that the flow makes, and where the particle gets to. */
  after(change: S, position: Vector): Partial<S>;
  work?(position: Vector, velocity: Vector): Work;
  /** What it adds to the conserved sums by forces between particles, and so not from outside. */
  internalGain?(flow: S): Quantities;
  /** Whether `after` changes the velocity so much that the drift must allow for it. */
  isStiff?: boolean;
}

/** The end of a step: also what the flow alone changed, and from what. */
export interface Ended<S = State> {
  state: S;
  flow: S;
  before: S;
  work: Work;
  internalGain: Quantities;
}

export interface Prediction<S = State> {
  state: S;
  /** By how much the spacing has grown since the step began. */
  expansion: number;
}

/** Time stepping, as passes see it. */
export interface Schedule {
  /** Whether a particle's step ends now; the time since it began; its rates integrated over that. */
  isActive(i: Particle): boolean;
  elapsed(i: Particle): number;
  integral(i: Particle): Quantities;
  /** The same two as the host finds them between steps, if steps may be under way then. */
  pending?(i: Particle): { elapsed: number; integral: Quantities };
  /** Follows the pairs that i takes. `add` gives the weight of one in the `account`. */
  pairSums(i: Particle): { add(j: Particle, exchange: Exchange): number; close(): void };
  /** The tally for what pairs bring from outside. */
  account: 'external' | 'externalRate';
  /** Whether a ghost must take some of its pairs itself. */
  isBusyGhost?(i: Particle): boolean;
  /** Each calls back if a cell needs it: as a step begins; when a search comes by; for its box. */
  predictCell(cell: number, predict: () => void): void;
  wakeCell(cell: number, predict: () => void): void;
  refitCell(cell: number, refit: () => void): void;
}

/** Time stepping, as the host sees it. */
export interface Clock {
  /** Sets the clock of the passes, for particles that have just been loaded or restored. */
  resume(rebuild?: () => void): void;
  /** Evaluates all particles without moving them; if `afresh`, forgetting the steps they wanted. */
  reevaluate(afresh: boolean): void;
  step(stopTime: number): StepReport;
  /** Its neighbours, times how often the particle is advanced. */
  costOf(row: number, neighbours: number): number;
  /** Given the top speed so far, that of the particles which a step may not look at. */
  unseenSpeed(topSpeed: number): number;
  /** The field with what pairs have given a particle and it has yet to take up, and its account. */
  unspent: { field: string; account: Schedule['account'] };
}
