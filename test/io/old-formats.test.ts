/** Files of every released format, made by tools/format-fixtures.ts, must keep opening. */
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCheckpoint } from '../../src/io/checkpoint.ts';
import { readStateFile } from '../../src/io/formats.ts';
import { surveyOf } from '../../src/simulation/survey.ts';
import { hydroJson, projectRoot } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';

const fixtures = join(projectRoot, 'test/fixtures');
const formats = readdirSync(fixtures).filter((name) => name.startsWith('format-'));
const runs = formats.flatMap((format) => ['mfm', 'sphenix', 'muscl'].map((run) => [format, run]));

test.for(runs)(
  '%s: the snapshot of %s reads, and its checkpoint goes on from it',
  async ([format, run]) => {
    const folder = tempFolder();
    cpSync(join(fixtures, format), folder, { recursive: true });
    const { state, parameters } = await readStateFile(join(folder, `${run}-0001.h5`));
    const before = surveyOf(state);
    expect([state.time, before.count, parameters!.solver]).toEqual([0.05, 32, run.toUpperCase()]);
    expect(before.totals.mass).toBeCloseTo(1, 2);

    const checkpoint = join(folder, `${run}.checkpoint`);
    const { steps } = readCheckpoint(checkpoint).simulation.history;
    const resumed = await hydroJson([
      'resume',
      checkpoint,
      '--set',
      'tmax=0.0501',
      '--threads',
      '1',
    ]);
    expect(resumed.steps).toBe(steps + 1);
    // So short a step barely changes the gas.
    const after = (await readStateFile(resumed.snapshots[2])).state;
    for (const field of ['density', 'pressure', 'velocity'] as const) {
      expect(
        Math.max(...after[field]!.map((value, k) => Math.abs(value - state[field]![k]))),
      ).toBeLessThan(0.005);
    }
  },
);

// Made by the same commit: a blast in a walled tube under gravity, stopped after 20 steps, which for
// individual steps is in mid-cycle; and the snapshot with which that commit went on to end.
const midway = join(fixtures, 'format-1/midway');
const stopped = readdirSync(midway).filter((name) => name.endsWith('.checkpoint'));

test.for(stopped)('format 1: %s goes on as it did in that release', async (name) => {
  const folder = tempFolder();
  cpSync(midway, folder, { recursive: true });
  const stem = join(folder, name.replace('.checkpoint', ''));
  const more = ['--set', 'nsteps=0', '--threads', '1'];
  const { snapshots, drift } = await hydroJson(['resume', join(folder, name), ...more]);
  const [now, then] = await Promise.all(
    [snapshots.at(-1), `${stem}-end.h5`].map(async (path) => (await readStateFile(path)).state),
  );
  expect(now.time).toBe(then.time);
  for (const field of ['density', 'velocity', 'internalEnergy']) {
    const size = Math.max(...then[field].map(Math.abs));
    expect(
      Math.max(...now[field].map((value, k) => Math.abs(value - then[field][k]))) / size,
      field,
    ).toBeLessThan(0.01);
  }
  expect(drift.energy).toBeLessThan(0.005);

  const widths = readFileSync(`${stem}-totals.csv`, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(',').length);
  expect(new Set(widths)).toEqual(new Set([21]));
});
