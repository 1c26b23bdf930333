import type { Tables } from './layout.ts';

/** A function of the host that passes may call, one lane at a time and on the main thread only. */
export interface HostFunction {
  results: number;
  call(...inputs: number[]): readonly number[];
}

/**
 * What the engine runs. The module exports `passes(config, tables, host)`, which gives an object of
 * functions. Each takes the number of a block of work, and may run on any thread.
 */
export interface Program {
  /** Relative to the source root, without extension. */
  module: string;
  /** Plain data. The compiled code is specialised to it. */
  config: unknown;
  tables: Tables;
  precision: 'mixed' | 'double';
  host?: readonly HostFunction[];
}
