import type { Gas } from '../gas.ts';

/** The gas on one side of a face. The velocity is along the normal, from left to right. */
export interface Side {
  density: number;
  velocity: number;
  pressure: number;
}

/** The state at the contact. Where a vacuum opens, the pressure is 0. */
export interface Star {
  pressure: number;
  velocity: number;
}

export type StarFinder = (gas: Gas, left: Side, right: Side) => Star;

/** Through a face at rest. Callers carry tangential motion upwind with the mass flux. */
export interface Flux {
  mass: number;
  momentum: number;
  /** 0 for an isothermal gas. */
  energy: number;
}

/** −1 for the left side and its wave, +1 for the right. */
export type Direction = number;

/** The shock or fan that runs into one side. */
export interface Wave {
  /** The speed of the edge that meets the undisturbed gas. */
  head: number;
  /** The speed of the edge towards the contact; that of the head in a shock. */
  tail: number;
  /** The gas between the wave and the contact. A vacuum has the velocity of the gas front. */
  behind: Side;
  /** The flux behind the wave, or at x = 0 if that is inside it. */
  flux: Flux;
}

export type Waves = readonly [left: Wave, right: Wave];

export interface RiemannSolver {
  summary: string;
  /** Whether it also takes an isothermal gas. */
  isothermal: boolean;
  /** Absent if the solver has no contact; MFM cannot use it then. */
  star?: StarFinder;
  /** Absent if the solver gives no picture of two waves and a contact; WAF cannot use it then. */
  waves?(gas: Gas, left: Side, right: Side): Waves;
  /** Either side may be empty or have no pressure. `gridSpeed` is Δx/Δt, on a mesh. */
  flux(gas: Gas, left: Side, right: Side, gridSpeed?: number): Flux;
}
