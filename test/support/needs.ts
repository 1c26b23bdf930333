/**
 * Tools and files from outside the project. A test that lacks one is skipped with the reason, or
 * fails if HYDRO_NO_SKIPS is set, as .ci/run does. Each takes the test's context:
 *
 *     test('yt opens it', (context) => { const python = needPython(context, 'yt'); … })
 */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import type { TestContext } from 'vitest';

type Context = Pick<TestContext, 'skip'>;

/** Returns `found`; if that is missing, ends the test. */
export function need<T>(context: Context, found: T | undefined | false, what: string): T {
  if (found) return found;
  if (process.env.HYDRO_NO_SKIPS) throw new Error(`This test needs ${what}.`);
  return context.skip(`needs ${what}`);
}

/** The path of the first of `names` that is on the PATH. */
export function needProgram(context: Context, ...names: string[]): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return need(context, paths.find(existsSync), `the program ${names.join(' or ')}`);
}

/** A Python that has these modules. */
export function needPython(context: Context, ...modules: string[]): string {
  const probe = `import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))`;
  const python = ['/usr/bin/python3', 'python3'].find(
    (command) => spawnSync(command, ['-c', probe, ...modules]).status === 0,
  );
  return need(context, python, `Python with ${modules.join(' and ')}`);
}

/** A file that another code wrote, such as `swift/sod-small-snapshot.hdf5`, under HYDRO_TEST_DATA. */
export function needData(context: Context, name: string): string {
  const folder = process.env.HYDRO_TEST_DATA;
  const path = folder && resolve(folder, name);
  return need(context, path && existsSync(path) && path, `${name} in the folder HYDRO_TEST_DATA`);
}
