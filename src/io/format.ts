/** What a file format provides. The formats themselves are listed in formats.ts. */
import type { AxisBoundary } from '../core/settings.ts';
import type { Dimension, State } from '../core/state.ts';
import type { Warn } from '../simulation/messages.ts';
import type { GivenParameters, Parameters } from '../simulation/parameters/keys.ts';
import type { Inventory } from './inventory.ts';

/** What a snapshot records of the run that wrote it. */
export interface RunRecord {
  parameters?: Parameters;
  steps?: number;
  /** Of each axis, in a file without `parameters` whose ends are neither all periodic nor all open. */
  ends?: AxisBoundary[];
}

export interface StateFile extends RunRecord {
  state: State;
  /** In place of the format's own, for a file in one of its several layouts. */
  layout?: Partial<Pick<InputFormat, 'summary' | 'outputFormat'>>;
}

/** Rows `start` up to but not including `end`. */
export interface Rows {
  start: number;
  end: number;
}

export interface ReadOptions {
  warn: Warn;
  /** The run's parameters, for what a file leaves open, such as `ndim`, `nx` or `box_size`. */
  parameters: GivenParameters;
  /** Which of `count` particles to keep. Only for a format that `isDivisible`. */
  rows?(count: number): Rows;
  /** May refuse this many particles before they are read. */
  admit?(count: number, dimension: Dimension): void;
  /** Saves the time and memory of the datasets that no solver reads. */
  withoutExtras?: boolean;
  inventory?: Inventory;
}

/** The start of a file, as it is and decoded. */
export interface FileHead {
  bytes: Uint8Array;
  text: string;
}

/** Those that a run can write. */
export type SnapshotFormatName = NonNullable<Parameters['output_format']>;

export interface InputFormat {
  /** Completes "this file is …". */
  summary: string;
  /** The default for snapshots of a run that starts from it. */
  outputFormat: SnapshotFormatName;
  /** Whether each MPI rank can read its own rows. */
  isDivisible?: boolean;
  recognises(head: FileHead): boolean;
  /** Checks the file's form. Its values are checked in simulation/check-state.ts. */
  read(path: string, options: ReadOptions): StateFile | Promise<StateFile>;
}

/** The set that a file belongs to. */
export interface FileSet {
  files: number;
  /** Particles in all of them. */
  total: number;
}

export interface WriteOptions {
  /** Only HDF5 makes sets. */
  set?: FileSet;
  /** For a format whose readers expect single precision. */
  double?: boolean;
}

/** The parts of a state that some format has no place for. */
export type Feature =
  | 'ids'
  | 'tracers'
  | 'held'
  | 'extras'
  | 'units'
  | 'time'
  | 'gamma'
  | 'gravityConstant'
  | 'isolation'
  | 'ends'
  | 'problem';

export interface OutputFormat {
  summary: string;
  /** The first is the one that a run gives its snapshots. */
  suffixes: readonly string[];
  holdsMesh: boolean;
  /** The fields that particles must have, of those that a solver can find. */
  needs?: readonly ('internalEnergy' | 'pressure' | 'density' | 'supportRadius')[];
  lacks?: readonly Feature[];
  /** What else becomes of this state in it, as sentences. */
  caveats?(state: State, options: WriteOptions, ends: AxisBoundary[]): string[];
  /** Whole or not at all: see `writeAtomically`. */
  write(path: string, state: State, record: RunRecord, options: WriteOptions): void | Promise<void>;
}
