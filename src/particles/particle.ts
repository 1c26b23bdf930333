/** One particle, as passes see it. All numbers are in internal units and the moving frame. */
import type { Vector } from '../physics/vector.ts';

/** From `inflowing` on, a particle is in no snapshot or total. From `ghost` on, it is a copy that is read but not advanced. */
export const roles = {
  free: 0,
  /** Keeps its velocity and internal energy. */
  held: 1,
  /** Held, and outside the box until it flows in. */
  inflowing: 2,
  /** Beyond a transmissive end, where it copies the gas inside. */
  following: 3,
  /** The image of a particle in a wall. */
  ghost: 4,
  /** A particle of another rank. */
  halo: 5,
} as const;

/** The state at the start of the particle's step, in float64 but for the density. */
export interface Start {
  position: Vector;
  startVelocity: Vector;
  startMass: number;
  startEnergy: number;
  tracers: Vector;
  startDensity: number;
  /** The energy that fallbacks have lent it and have yet to take back; negative if they withhold some. */
  energyDebt: number;
}

/** The state now, predicted from the start, for neighbours to read. */
export interface Present {
  /** The position, in the form that `space.ts` takes. */
  site: Vector;
  inverseSupport: number;
  velocity: Vector;
  mass: number;
  density: number;
  pressure: number;
  soundSpeed: number;
  /** Only with gravity. */
  gravity: Vector;
}

/** What the search and the passes leave behind. */
export interface Neighbourhood {
  /** The support radius H, and the first guess at the next one. */
  support: number;
  guess: number;
  /** Σ w(r/H), self included. */
  weight: number;
  /** Multiplies the number of neighbours sought. */
  boost: number;
  /** Neighbours within H come first in the list, then those that only reach this particle. */
  listStart: number;
  innerCount: number;
  outerCount: number;
  /** The distance of the farthest in the list. */
  farthest: number;
  /** ∇·v */
  divergence: number;
  signalSpeed: number;
  /** The step that the particle's own criteria allow. */
  stableStep: number;
  /** The scheme's rates of change at the start of the step, and now. */
  rate: Vector;
  newRate: Vector;
}

/** Only with individual steps. Clock times are fractions of the cycle; the rest are durations. */
export interface Timing {
  start: number;
  /** Where the step was planned to end, and where it will end: earlier, if it is woken. */
  end: number;
  wake: number;
  /** By when its neighbours must be awake. */
  deadline: number;
  elapsed: number;
  /** From now to the planned end of the step that is ending or under way. */
  overdue: number;
  /** The same, once particles that are active have planned their next step. */
  remaining: number;
  /** The step wanted, before it is rounded to fit the clock. */
  wantedStep: number;
  startPressure: number;
  /** Amounts received from neighbours for this step, and in advance for the next. */
  gained: Vector;
  prepaid: Vector;
}

export interface Particle extends Start, Present, Neighbourhood, Timing {
  role: number;
  /** How far a particle that does not search for itself must be found from; 0 if it searches. */
  reach: number;
  /** Only on several ranks: the distance within which halos hold its neighbours, and 1 if it is in one. */
  allowance: number;
  exported: number;
  /** The values of `output_fields`, one after another. */
  outputs: Vector;
}

/** Particle i's view of a neighbour j. */
export interface Pair<P = Particle> {
  j: P;
  /** x_j − x_i */
  s: Vector;
  r: number;
  /** 0 if the two coincide. */
  inverseR: number;
}

/** Sums over a block of particles, by name. */
export type Tally = Record<string, number>;

export const primitivesOf = (i: Particle): Vector => [i.density, i.pressure, ...i.velocity];
