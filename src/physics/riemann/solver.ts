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

/** Through a face at rest. Callers carry tangential motion upwind with the mass flux. */
export interface Flux {
  mass: number;
  momentum: number;
  /** 0 for an isothermal gas. */
  energy: number;
}

export interface RiemannSolver {
  summary: string;
  /** Whether it also takes an isothermal gas. */
  isothermal: boolean;
  /** Absent if the solver has no contact; MFM cannot use it then. */
  star?(gas: Gas, left: Side, right: Side): Star;
  flux(gas: Gas, left: Side, right: Side): Flux;
}
