import type { Vector } from '../vector.ts';

/** dy/dt */
export type Derivative = (time: number, y: Vector) => Vector;

export interface Integrator {
  summary: string;
  order: number;
  /** y at `time + dt`. */
  step(derivative: Derivative, time: number, y: Vector, dt: number): Vector;
}
