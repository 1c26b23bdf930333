/** The largest input that is taken. Anything larger is refused before memory is set aside for it. */
export const limits = {
  /** Read by one process. A solver's own memory may run out sooner. */
  particles: 30_000_000,
  cells: 100_000_000,
  /** All that WebAssembly can address. */
  solverBytes: 2 ** 32,
  /** Snapshots planned for one run, which are numbered 0000 to 9999. */
  outputs: 10_000,
  /** Rows of a cooling table. Every snapshot records them. */
  coolingRows: 10_000,
  /** Bytes in a parameter file, a file of output times or a cooling table. */
  settingsBytes: 2 ** 20,
  /** Bytes in initial conditions given as text. */
  textBytes: 2 ** 28,
} as const;
