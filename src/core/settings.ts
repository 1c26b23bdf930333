/** The parameters that solvers read, under their names in the parameter file, defaults filled in. */
import type { Rates, Parcel, SourceBox, SourceValues } from '../physics/sources/source.ts';
import type { Box } from './state.ts';

export const boundaryKinds = ['periodic', 'reflective', 'transmissive', 'open', 'inflow'] as const;
export type BoundaryKind = (typeof boundaryKinds)[number];

/** The low and the high end of an axis. If one is periodic, both are. */
export type AxisBoundary = readonly [BoundaryKind, BoundaryKind];

export const sourceBoxOf = (box: Box, boundaries: readonly AxisBoundary[]): SourceBox => ({
  centre: boundaries.map((_, k) => box.origin[k] + box.size[k] / 2),
  size: box.size.slice(0, boundaries.length),
  periodic: boundaries.map(([kind]) => kind === 'periodic'),
});

/** A source written by the user: any function, called with the user's units. */
export type CustomSource = (parcel: Parcel) => Partial<Rates>;

export interface SolverSettings {
  /** A key of the table of particle schemes or of mesh schemes. */
  solver: string;
  riemann: string;
  /** A key of the limiter table; absent for the solver's own default. */
  limiter?: string;
  /** The fraction of the solver's stable step. */
  ccfl: number;
  /** A fixed step, or 0. A solver throws a RunError once it is no longer stable. */
  force_dt: number;
  /** The longest step; absent for no limit. */
  dt_max?: number;
  gamma: number;
  /** With `isothermal`, P = sound_speed² rho. */
  eos: 'ideal' | 'isothermal';
  sound_speed?: number;
  precision: 'mixed' | 'double';
  /** One for each axis within the dimension. */
  boundaries: readonly AxisBoundary[];
  /** The gas that enters at an `inflow` end; its speed is along the inward normal. */
  inflow?: { density: number; speed: number; pressure: number };
  /** Keys of the source table. */
  sources: readonly string[];
  /** The values of those sources' own parameters, and of those that they need. */
  sourceValues: SourceValues;
  customSources: readonly CustomSource[];
  integrator: string;
  splitting: 'STRANG' | 'FIRST_ORDER';
  /** Receives what the user should know, but that does not stop the run. */
  warn?(message: string): void;
}

export interface ParticleSettings extends SolverSettings {
  kernel: string;
  /** The smoothing length in mean particle spacings; `nngb` is converted to it. */
  eta: number;
  timestep: 'global' | 'individual';
  /** The largest smoothing length; absent for no cap but the box. */
  h_max?: number;
  /** How the particles of MFV move. */
  particle_motion: 'moving' | 'steered' | 'fixed';
  /** Whose faces the meshless schemes use. */
  faces: 'VILA' | 'IVANOVA';
  /** Meshless gas with U below this times m|g|V^(1/d) follows its adiabat. */
  cold_flow_gravity: number;
  /** The same for U below this share of U plus the kinetic energy relative to its neighbours. */
  cold_flow_kinetic: number;
  /** Absent if it is off. `softening` is Plummer's length; without one, each particle has its own. */
  selfGravity?: { G: number; softening?: number; tolerance: number };
  /** Keys of the table of output fields. */
  output_fields?: readonly string[];
  /** The values of the parameters that modules declare. */
  moduleValues?: Readonly<Record<string, number>>;
}
