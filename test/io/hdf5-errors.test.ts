import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readFile } from '../../src/io/hdf5/file.ts';
import { runnable } from '../support/gas.ts';

test("HDF5's errors are diagnosed with no temporary file", async () => {
  const path = join((await runnable('')).cwd, 'ic.h5');
  fs.truncateSync(path, 3000);
  const opened = vi.spyOn(fs, 'openSync');
  onTestFinished(() => opened.mockRestore());
  for (let k = 0; k < 3; k++) expect(() => readFile(path, () => 0)).toThrow(/is truncated/);
  const names = opened.mock.calls.map(([name]) => name);
  expect(names).toContain(path);
  expect(names).not.toContainEqual(expect.stringContaining('tmpfile'));
});
