import type { Program } from './program.ts';
import type { Ranks } from './ranks.ts';
import type { Binary } from './wasm/assemble.ts';

/** Calls `allocate`, which takes `bytes` more memory, or throws an error that names the limit. */
export type Allocate = <T>(bytes: number, allocate: () => T) => T;

/** What the engine needs from Node or from a browser. */
export interface Platform {
  /** Threads to run on, the caller's included. With 1, memory is not shared. */
  threads: number;
  /** Whether passes test every index, and stop at the first that lies outside its table. */
  checked?: boolean;
  /** The other processes of the run, if there are any. */
  ranks?: Ranks;
  allocate?: Allocate;
  /**
   * The text of one of this package's modules, for the compiler. `path` is relative to the source
   * root and has no extension, such as `physics/gas`. `file` names it in error messages.
   */
  readModule(path: string): { file: string; text: string };
  /** Starts a thread that runs `script`, the text of a function, with `message` as its argument. */
  startThread(script: string, message: unknown): Promise<{ stop(): void }>;
  /** Gives what `build` gives, from an earlier run if it can. */
  cached?(program: Program, build: (platform: Platform) => Promise<Binary>): Promise<Binary>;
}
