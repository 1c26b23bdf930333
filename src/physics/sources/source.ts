import type { Vector } from '../vector.ts';

/** A particle or a cell as a source sees it, in the user's units. */
export interface Parcel {
  time: number;
  position: Vector;
  velocity: Vector;
  density: number;
  internalEnergy: number;
}

export interface Rates {
  acceleration: Vector;
  /** du/dt, per unit mass. */
  heating: number;
}

/** A source gives any of these. */
export interface SourceTerms {
  /** A force per unit mass that depends on position alone. Walls hold gas up against it. */
  gravity?(position: Vector): Vector;
  /** Stiff: the velocity after dt, under this source and a steady `acceleration` from the flow. */
  relaxVelocity?(parcel: Parcel, acceleration: Vector, dt: number): Vector;
  /** Stiff: the internal energy after dt, under this source and a steady `heating` from the flow. */
  relaxEnergy?(parcel: Parcel, heating: number, dt: number): number;
}

export interface SourceParameter {
  meaning: string;
  /** Absent if the user must give it. */
  default?: number;
  range?: 'positive' | 'non-negative';
}

export interface Source {
  summary: string;
  /** By their names in the parameter file, which start with `src_`. */
  parameters: Record<string, SourceParameter>;
  /** `centre` is the centre of the box; its length is the dimension. */
  terms(values: Readonly<Record<string, number>>, centre: Vector): SourceTerms;
}
