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

/** How quickly gravity changes from place to place, which limits the step along an orbit. */
export interface Tide {
  /** Ω² = |∇g| */
  frequencySquared: number;
  /** The distance along the path over which that changes. */
  length: number;
}

export interface Potential {
  /** Φ, per unit mass. */
  value(position: Vector): number;
  /** −∇Φ */
  gravity(position: Vector): Vector;
  /** Absent for a uniform field. `spacing` is that of the gas, below which a cusp does not count. */
  tide?(position: Vector, spacing: number, velocity: Vector): Tide;
  /** If gas cannot be followed to where the tide's length vanishes: what lies there, and the remedy. */
  singularity?: string;
}

/** A source gives any of these. */
export interface SourceTerms {
  /** A force per unit mass that depends on position alone. Walls hold gas up against it. */
  gravity?(position: Vector): Vector;
  /** Of that force, as far as it has one. The work of the rest is booked as any other source's. */
  potential?: Potential;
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

export interface SourceKey extends Omit<SourceParameter, 'default'> {
  default?: number | string;
  /** If it is a word or a list of numbers, and not one number. */
  choices?: readonly string[];
  isList?: boolean;
  /** What holds without it, in words, if it has no default and may still be left out. */
  otherwise?: string;
  /** Another key of the source, which says the same thing in another way. */
  insteadOf?: string;
}

/** What a source may take from the rest of the run. `units` brings `unit_length` and so on, and `gamma`. */
export type SourceNeed = 'gravity_constant' | 'centre' | 'units';

export type SourceValues = Readonly<Record<string, number | string | Vector | undefined>>;

/** The box, in the user's units. Each vector has the length of the dimension. */
export interface SourceBox {
  centre: Vector;
  size: Vector;
  periodic: readonly boolean[];
}

export interface Source<Values extends SourceValues = Readonly<Record<string, number>>> {
  summary: string;
  /** By their names in the parameter file, which start with `src_`. */
  parameters: Record<string, SourceKey>;
  needs?(values: Values): SourceNeed[];
  /** Why a run cannot start with these values, if it cannot. */
  refusal?(values: Values, box: SourceBox): string | undefined;
  /** What the user should know, if the hottest gas has this internal energy. */
  caution?(values: Values, internalEnergy: number): string | undefined;
  /** Numbers that are found once, and that `terms` may look up by an index that depends on the data. */
  tabulate?(values: Values): number[];
  terms(values: Values, box: SourceBox, lookUp: (index: number) => number): SourceTerms;
}
