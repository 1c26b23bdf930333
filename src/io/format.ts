/** What a file format provides. The formats themselves are listed in formats.ts. */
import type { State } from '../core/state.ts';
import type { Warn } from '../simulation/messages.ts';
import type { GivenParameters, Parameters } from '../simulation/parameters/keys.ts';

/** What a snapshot records of the run that wrote it. */
export interface RunRecord {
  parameters?: Parameters;
  steps?: number;
}

export interface StateFile extends RunRecord {
  state: State;
}

export interface ReadOptions {
  warn: Warn;
  /** The run's parameters, for what a file leaves open, such as `ndim`, `nx` or `box_size`. */
  parameters: GivenParameters;
  /** Which of `count` particles to keep, from `start` up to but not including `end`. HDF5 only. */
  rows?(count: number): { start: number; end: number };
}

/** The start of a file, as it is and decoded. */
export interface FileHead {
  bytes: Uint8Array;
  text: string;
}

export type OutputFormatName = 'hdf5' | 'text';

export interface InputFormat {
  /** Completes "this file is …". */
  summary: string;
  /** The default for snapshots of a run that starts from it. */
  outputFormat: OutputFormatName;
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

export interface OutputFormat {
  suffix: string;
  /** Whole or not at all: see `writeAtomically`. Only HDF5 makes sets. */
  write(path: string, state: State, record: RunRecord, set?: FileSet): void | Promise<void>;
}
