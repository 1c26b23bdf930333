/** The signals that ask a run to write a checkpoint and stop. docs/clusters.md has the table. */
import { isatty } from 'node:tty';
import { detectLaunch } from '../engine/mpi/launcher.ts';

/** What batch systems send ahead of a limit. mpirun passes on the first two without killing. */
const warnings = ['SIGUSR1', 'SIGUSR2', 'SIGXCPU'] as const;

export const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP', ...warnings] as const;

export interface StopRequest {
  readonly requested: boolean;
  release(): void;
}

/**
 * Asked at the start, since a terminal that has hung up no longer counts as one. Open MPI gives
 * each rank a pseudo-terminal as standard output, wherever its own output goes.
 */
const writesToTerminal = isatty(2) || (isatty(1) && !detectLaunch(process.env));

let warnedEarly = false;

/**
 * For the whole life of the process. Node undoes what nohup has set, so that a hang-up would kill,
 * and it opens its debugger on SIGUSR1. A warning that comes while a run is set up is kept for it.
 */
export function takeOverSignals(): void {
  if (!writesToTerminal) process.on('SIGHUP', () => undefined);
  for (const signal of warnings) process.on(signal, () => (warnedEarly = true));
}

export function listenForStop(): StopRequest {
  const signals = stopSignals.filter((signal) => signal !== 'SIGHUP' || writesToTerminal);
  const request = (): void => void (stop.requested = true);
  const stop = {
    requested: warnedEarly,
    release: () => signals.forEach((signal) => process.off(signal, request)),
  };
  signals.forEach((signal) => process.on(signal, request));
  return stop;
}
