/** The memory of a mesh run: declared for the engine, and typed for the passes. */
import { array, field, rows, type Table, type Tables } from '../engine/layout.ts';
import type { Vector } from '../physics/vector.ts';
import { keptWidth } from './schemes/scheme.ts';

/** A stretch of one line of cells, short enough to stay in the cache. */
export interface Pencil {
  /** The row of the line's first cell. */
  origin: number;
  /** Where this stretch starts in `places`. */
  place: number;
  count: number;
  /** The centre of its first cell. */
  position: Vector;
  /** 1 for its low and its high end if gas can leave the box there, else 0. */
  exits: Vector;
}

export const placeKinds = { copy: 0, mirror: 1, vacuum: 2, inflowLow: 3, inflowHigh: 4 };

/** What a pass found along one pencil. */
export interface Report {
  /** The change in the sum of the cells' conserved states through ends or sources, and by floors. */
  gain: Vector;
  floorGain: Vector;
  /** What makes the gain of energy that of the total: potential energy let in, or work taken out. */
  potentialGain: number;
  newlyTroubled: number;
  floored: number;
  /** The fastest signal along each axis. Not a number if a cell is not. */
  speeds: Vector;
  /** Sums over the cells of [mass, kinetic energy, pressure, potential energy, ...momentum, ...angular momentum]. */
  totals: Vector;
}

/** Set by the host before a pass. */
export interface Control {
  axis: number;
  firstPencil: number;
  endPencil: number;
  pencilsPerBlock: number;
  /** `cells` holds two copies of the mesh; a sweep reads the one that starts here and writes the other. */
  from: number;
  to: number;
  /** From 0; see `troubled`. */
  attempt: number;
  /** Δt/Δx in the units of the lines. */
  ratio: number;
  /** Turn a primitive state into those units, in which float32 can hold it. */
  inverseUnits: Vector;
  /** Turn a conserved state back from them. */
  conservedUnits: Vector;
  vacuumDensity: number;
  time: number;
  dt: number;
  cellWidths: Vector;
  centre: Vector;
}

export type Scratch = Record<string, number>[];

export interface MeshTables {
  control: Control[];
  cells: { state: Vector }[];
  /** 0, or the attempt of this sweep from which a cell has first-order fluxes. */
  troubled: number[];
  /** [internal energy, ...velocity] before the sweeps, for the stiff sources. */
  parcels: { start: Vector }[];
  /** What the sources look up. */
  tabulated: number[];
  pencils: Pencil[];
  reports: Report[];
  /** Along each axis in turn, ghosts included: which cell of the line lies there, and how it shows. */
  places: { offset: number; kind: number }[];
  primitives: Scratch;
  kept: Scratch;
  fluxes: Scratch;
}

export const componentNames = (width: number): string[] =>
  Array.from({ length: width }, (_, k) => `q${k}`);

export function meshTables(
  dimension: number,
  precision: 'mixed' | 'double',
): Record<keyof MeshTables, Table> & Tables {
  const real = precision === 'mixed' ? 'single' : 'double';
  const [int, double] = [field('int'), field('double')];
  const [state, vector] = [field('double', dimension + 2), field('double', dimension)];
  // One array for each component, so that four neighbours load as one.
  const scratch = (width: number): Table => ({
    parts: componentNames(width).map((name) => ({ [name]: field(real) })),
    perThread: true,
    scratch: true,
  });
  return {
    control: rows({
      axis: int,
      firstPencil: int,
      endPencil: int,
      pencilsPerBlock: int,
      from: int,
      to: int,
      attempt: int,
      ratio: double,
      inverseUnits: state,
      conservedUnits: state,
      vacuumDensity: double,
      time: double,
      dt: double,
      cellWidths: vector,
      centre: vector,
    }),
    cells: rows({ state }),
    troubled: array('int'),
    parcels: rows({ start: field('double', dimension + 1) }),
    tabulated: array('double'),
    pencils: rows({
      origin: int,
      place: int,
      count: int,
      position: vector,
      exits: field('double', 2),
    }),
    reports: rows({
      gain: state,
      floorGain: state,
      potentialGain: double,
      newlyTroubled: double,
      floored: double,
      speeds: vector,
      totals: field('double', 4 + (dimension * (dimension + 1)) / 2),
    }),
    places: { parts: [{ offset: int }, { kind: int }] },
    primitives: scratch(dimension + 2),
    kept: scratch(keptWidth),
    fluxes: scratch(dimension + 2),
  };
}
