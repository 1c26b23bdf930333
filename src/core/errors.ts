/** Bad usage or input, found before any work is done. The command line exits with status 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A run that cannot go on. The command line exits with status 1. */
export class RunError extends Error {
  override name = 'RunError';
}
