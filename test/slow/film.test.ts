/** The workers that share a film's frames run only from the built package. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildInto } from '../support/build.ts';
import { hydroJson } from '../support/cli.ts';
import { runnable, tube } from '../support/gas.ts';

test('several workers give the same film as one, and the same error', async () => {
  const { cwd, run } = await runnable('tmax = 0.15\ndt_out = 0.01', tube([12, 12]));
  const { snapshots } = await hydroJson(run(), { cwd });
  expect(snapshots).toHaveLength(16);
  await buildInto(cwd);
  const plot = (files, threads) => {
    const args = ['plot', ...files, '--threads', threads, '-o', 'film.gif'];
    return spawnSync(process.execPath, ['bin/hydro.js', ...args], { cwd, encoding: 'utf8' });
  };
  const [one, two] = ['1', '2'].map((threads) => {
    expect(plot(snapshots, threads).status).toBe(0);
    return readFileSync(join(cwd, 'film.gif'));
  });
  expect(two.equals(one)).toBe(true);
  expect(plot(snapshots.with(9, 'gone.h5'), '2')).toMatchObject({
    status: 2,
    stderr: 'error: Cannot read gone.h5: there is no such file or folder.\n',
  });
});
