import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hydro, hydroJson } from '../support/cli.ts';
import { outputIn } from '../support/faults.ts';
import { tempFolder } from '../support/folders.ts';
import { runnable } from '../support/gas.ts';

const resume = (...more: string[]) => ['resume', 'out', '--threads', '1', ...more];

// Runs that are killed or interrupted are in test/slow/kill.test.ts.
test('a finished run can be moved and extended, and its settings are guarded', async () => {
  const { cwd, run, inOut } = await runnable('tmax = 0.03\ndt_out = 0.01');
  await hydroJson(run('--out', 'long', '--set', 'tmax=0.05'), { cwd });
  await hydroJson(run('--out', 'first'), { cwd });
  renameSync(join(cwd, 'first'), inOut('.'));

  const before = outputIn(inOut('.'));
  expect(await hydro(resume(), { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/has reached its tmax/),
  });
  for (const [setting, message] of [
    ['solver=SPH', /solver cannot change/],
    ['tmax=0.01', /already at t = 0.03/],
    ['nsteps=1', /already taken/],
  ] as const) {
    expect(await hydro(resume('--set', setting), { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  }
  expect(outputIn(inOut('.'))).toEqual(before);

  const { time, snapshots } = await hydroJson(resume('--set', 'tmax=0.05'), { cwd });
  expect([time, snapshots.length]).toEqual([0.05, 6]);
  const [extended, unbroken] = [inOut('.'), join(cwd, 'long')].map(outputIn);
  for (const name of ['s-0005.h5', 's-totals.csv']) expect(extended[name]).toBe(unbroken[name]);

  rmSync(inOut('s-totals.csv'));
  expect((await hydro(resume('--set', 'tmax=0.06'), { cwd })).stderr).toMatch(
    /totals.csv is missing/,
  );
  expect(readFileSync(inOut('s-totals.csv'), 'utf8')).toMatch(/^step,time/);

  writeFileSync(inOut('s.lock'), `${process.ppid}\n${hostname()}\n`);
  expect((await hydro(resume(), { cwd })).stderr).toMatch(/Process \d+ is still running/);

  cpSync(inOut('s.checkpoint'), inOut('t.checkpoint'));
  expect((await hydro(resume(), { cwd })).stderr).toMatch(/several runs. Name one/);
});

test('a folder without a run is refused', async () => {
  expect(await hydro(['resume', tempFolder()])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no checkpoint/),
  });
});
