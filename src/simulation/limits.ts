/** The largest input that is taken. Anything larger is refused before memory is set aside for it. */
export const limits = {
  /** Read by one process. A solver's own memory may run out sooner. */
  particles: 30_000_000,
  cells: 100_000_000,
  /** All that WebAssembly can address. */
  solverBytes: 2 ** 32,
  /** Snapshots planned for one run, which are numbered 0000 to 9999. */
  outputs: 10_000,
  /** Bytes in a parameter file or a file of output times. */
  settingsBytes: 2 ** 20,
  /** Bytes in initial conditions given as text. */
  textBytes: 2 ** 28,
} as const;
