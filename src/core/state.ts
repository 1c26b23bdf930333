/** The gas at one time, in the user's units: what files hold and what solvers take and give. */

export type Dimension = 1 | 2 | 3;
export type Triple = readonly [number, number, number];

/** Sides beyond the dimension are ignored. */
export interface Box {
  origin: Triple;
  size: Triple;
}

/** Enough to rebuild a built-in problem's exact solution. */
export interface ProblemRecord {
  name: string;
  options: Record<string, number | string>;
}

/** The centimetres, grams and centimetres a second that the number 1 stands for. */
export interface Units {
  length: number;
  mass: number;
  velocity: number;
}

/** The power of each base unit in a quantity: time is `{ length: 1, velocity: -1 }`. */
export type Powers = Partial<Record<keyof Units, number>>;

export type ExtraValues =
  Float64Array | Float32Array | Int32Array | Uint32Array | BigInt64Array | BigUint64Array;

/** A dataset with a row for each particle, which no solver reads. */
export interface Extra {
  values: ExtraValues;
  /** Of one particle's values: `[]` for a number, `[3]` for a vector. */
  shape: number[];
  /** Absent if its unit is not known. */
  powers?: Powers;
}

interface Gas {
  dimension: Dimension;
  box: Box;
  time: number;
  /** The adiabatic index, if the source of the data states one. */
  gamma?: number;
  /** Absent if the source of the data states none. */
  units?: Units;
  /** Newton's G in those units, if the source of the data states it. It need not be the true one. */
  gravityConstant?: number;
  /** Whether the source says that the gas lies in vacuum, and not in a periodic box. */
  isolated?: boolean;
  problem?: ProblemRecord;
}

/**
 * Vectors have three values per particle in every dimension.
 *
 * The thermal state is the first present of `internalEnergy`, `pressure` and `entropy`; the last
 * two are converted with the kernel's density. A solver's output has every field but `entropy`.
 */
export interface Particles extends Gas {
  kind: 'particles';
  count: number;
  id: BigUint64Array;
  position: Float64Array;
  velocity: Float64Array;
  mass: Float64Array;
  /** Per unit mass. */
  internalEnergy?: Float64Array;
  pressure?: Float64Array;
  /** P / rho^gamma. */
  entropy?: Float64Array;
  /** On input, only MFC reads it, and only if it fits the masses and positions. */
  density?: Float64Array;
  /** The radius H at which the kernel reaches zero. On input, only a hint. */
  supportRadius?: Float64Array;
  /** Passive mass fractions, by name. */
  tracers?: Record<string, Float64Array>;
  /** 1 for a particle that keeps its velocity and internal energy whatever pushes on it. */
  held?: Uint8Array;
  /** By their names in the file. */
  extras?: Record<string, Extra>;
}

/** Cell averages on a uniform grid, x varying fastest. Velocities have three values per cell. */
export interface Mesh extends Gas {
  kind: 'mesh';
  /** 1 on axes beyond the dimension. */
  cells: Triple;
  density: Float64Array;
  velocity: Float64Array;
  pressure: Float64Array;
}

export type State = Particles | Mesh;
