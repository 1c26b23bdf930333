/** What a particle scheme provides. It knows nothing of cells, threads, walls or time bins. */
import type { Field } from '../engine/layout.ts';
import type { Vector } from '../physics/vector.ts';
import type { Model } from './model.ts';
import type { Pair, Particle, Tally } from './particle.ts';

export interface SharedField extends Field {
  /** Whether it is a vector or a tensor in space, which a wall mirrors. */
  spatial?: boolean;
}

/** A particle's mass, velocity, internal energy per mass and tracers, or a change in them. */
export interface Contents {
  mass: number;
  velocity: Vector;
  energy: number;
  tracers: Vector;
}

/** The rates of change that one pair gives its two ends. */
export interface Exchange {
  toI: Vector;
  toJ: Vector;
  /** The pressure on the face between them, if the scheme has one. */
  pressure?: number;
}

export interface Step {
  dt: number;
  /** The rates, integrated over dt. */
  amounts: Vector;
  /** The velocity on which they act. */
  velocity: Vector;
  /** A prediction may leave out terms of second order, and must not read `Present`. */
  predicting: boolean;
}

/** Each call runs over all j with r < H_i, i itself left out. */
export type Neighbours<P> = () => Iterable<Pair<P>>;

export interface Pass<P> {
  name: string;
  /** Writes i alone. `dt` is the step that i has just taken, 0 at the start. */
  run(i: P, neighbours: Neighbours<P>, dt: number, tally: Tally): void;
}

export interface Scheme<P extends Particle = Particle> {
  /**
   * What neighbours read, `Present` included, in parts that are read together. Four float32 load
   * as one, so the order matters for speed.
   */
  shared: Record<string, SharedField>[];
  /** What only the particle itself reads. */
  own: Record<string, Field>;
  /** Values that fields start with, if not 0. */
  initial: Record<string, number>;
  /** The fallbacks that it counts in the tally. */
  events: string[];
  /** The length of a vector of rates. */
  rateCount: number;
  /** Whether particles move otherwise than their gas. */
  slips?: boolean;
  /** The largest stable step, in units of h / signal speed. */
  courant: number;

  /** Sets the scheme's own fields from the predicted state. `Present` is already set. */
  predict(i: P, predicted: Contents & { potential: number }): void;
  /** Run in order after the search. They leave density, pressure, divergence and signal speed. */
  passes: Pass<P>[];
  /** Called once for each pair with r < max(H_i, H_j). For j = i it must give zeros. */
  exchange(i: P, pair: Pair<P>, tally: Tally): Exchange;
  /** The change that the flow makes to a particle over its step. */
  change(i: P, step: Step): Contents;
  /** The same rates as [mass, energy, ...momentum], to book what crosses a boundary. */
  budget(i: P, rates: Vector): Vector;
  /** The internal energy to end a step with, given the one that `flow` and the sources lead to. */
  safeEnergy(i: P, energy: number, flow: Contents, tally: Tally): number;

  /** The velocity that a particle moves with, if not that of its gas. */
  driftVelocity?(i: P, velocity: Vector): Vector;
  /** The pressure that the scheme acts on, if not the particle's own (γ − 1)ρu. */
  smoothedPressure?(i: P, own: number): number;
  /** The coefficient of artificial viscosity. */
  viscosityAlpha?(i: P): number;
  /** A further limit on the step. */
  longestStep?(i: P, rate: Vector): number;
  /** Mends a ghost so that a wall holds gas up; `pull` is ρg along the wall's normal. */
  supportGhost?(ghost: P, source: P, pull: Vector): void;
  /** Runs once a particle's step has ended. */
  finish?(i: P, tally: Tally): void;
}

/** The `courant` of each family's schemes. */
export const stableSignalStep = { meshless: 0.6, sph: 0.4 };

export interface SchemeEntry {
  summary: string;
  family: 'sph' | 'meshless';
  defaultKernel: string;
  defaultEta?: number;
  /** Whether it needs a Riemann solver that finds the contact. */
  needsStar: boolean;
  /** Whether the pressure goes wrong between neighbours of very different mass. */
  needsLikeMasses?: boolean;
  create(model: Model): Scheme;
}
