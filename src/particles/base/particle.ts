/** What every kind of particle has. All numbers are in internal units and the moving frame. */
import type { Vector } from '../../physics/vector.ts';
import { listField, scalarField, sharing, vectorField, type Values } from '../fields/field.ts';
import type { Quantities } from '../fields/quantities.ts';

/** Checkpoints store these numbers. */
export const roles = {
  free: 0,
  /** Keeps its velocity and its state, whatever pushes on it. */
  held: 1,
  /** Held, and outside the box until it flows in. */
  inflowing: 2,
  /** Held, and beyond a transmissive end, where it follows the particles inside. */
  outflowing: 3,
  /** A ghost: the image of a particle in a wall. */
  image: 4,
  /** A ghost: the copy of another rank's particle. */
  halo: 5,
} as const;

/** Whether a particle is read but not advanced. */
export const isGhost = (role: number): boolean => role === roles.image || role === roles.halo;

/** Whether snapshots and totals hold it. */
export const isCounted = (role: number): boolean => role === roles.free || role === roles.held;

export const particleVariables = {
  position: vectorField({ stored: 'Coordinates' }),
  velocity: vectorField({ stored: 'Velocities' }),
  mass: scalarField({ stored: 'Masses' }),
};

export const particleFields = {
  /** This, the velocity and the mass are predicted for now, for neighbours to read. */
  boxPosition: vectorField({ type: 'box', group: 'search' }),
  inverseSupport: scalarField({ readIn: 'search' }),
  velocity: vectorField({ readIn: 'all' }),
  mass: scalarField({ readIn: 'all' }),
  supportGuess: scalarField({ group: 'guess' }),
  ...sharing(
    { group: 'step' },
    {
      /** H, and Σ w(r/H) with the particle itself. */
      support: scalarField({ stored: 'SmoothingLength' }),
      weight: scalarField(),
      /** Multiplies the number of neighbours sought. */
      neighbourFactor: scalarField({ stored: 'NeighbourFactor', initial: 1 }),
      /** ∇·v */
      divergence: scalarField({ stored: 'VelocityDivergence' }),
      /** The step that the particle's own criteria allow. */
      stableStep: scalarField({ stored: 'StableStep' }),
      /** What fallbacks have added to its energy and have yet to take back; it may be negative. */
      energyDebt: scalarField({ stored: 'EnergyDebt' }),
      /** The list has the neighbours within H, and then those that have the particle within theirs. */
      listStart: scalarField({ type: 'int' }),
      gatherCount: scalarField({ type: 'int', stored: 'NeighbourCount' }),
      scatterCount: scalarField({ type: 'int' }),
      /** The distance of the farthest in the list. */
      farthest: scalarField(),
    },
  ),
  role: scalarField({ type: 'int', group: 'identity', stored: 'Role' }),
  /** The row in the initial conditions. */
  order: scalarField({ type: 'int', group: 'identity', stored: 'Order' }),
  id: listField(2, { type: 'int', group: 'identity', stored: 'ParticleIDs' }),
};

/** From how far a particle that does not search for itself must be found; 0 if it searches. */
export const scatterRadius = scalarField({ group: 'scatter' });

/** The acceleration by gravity, if a module provides any. */
export const gravity = vectorField({ readIn: 'walls' });

/** Φ of all the particles, where this one was when it was last active. */
export const selfPotential = scalarField({ readIn: 'fluxes', stored: 'SelfPotential' });

/** The evolved variables, or a change in them. */
export type State = Values<typeof particleVariables> & Quantities;

export interface Particle extends Values<typeof particleFields> {
  /** At the start of the particle's step, in float64. */
  start: State;
  /** The rates of change that pairs gave it then, and give it now. */
  rate: Quantities;
  newRate: Quantities;
  scatterRadius: number;
  gravity: Vector;
  selfPotential: number;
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

/** The rates of change that one pair gives its two ends. */
export interface Exchange<Rates = Quantities> {
  toI: Rates;
  toJ: Rates;
  /** Between the two. It tells how much their exchange has grown since their steps began. */
  pressure?: number;
  /** If mass flows: the rate at which it takes to j a quantity with these values per mass. */
  advect?(atI: number, atJ: number): number;
}
