/**
 * Runs that the release of format 1 stopped midway must end as they did there. That release, commit
 * 65d6469, wrote every file: `npx tsx tools/stopped-runs.ts CHECKOUT test/fixtures/format-1/stopped`.
 * Only the command line and its output are used, so the solvers' insides are free to change.
 */
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readStateFile } from '../../src/io/formats.ts';
import { fieldsOf } from '../../src/simulation/check-state.ts';
import { hydroJson, projectRoot } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { needMpiHydro } from '../support/mpi.ts';

const fixtures = join(projectRoot, 'test/fixtures/format-1/stopped');
const names = readdirSync(fixtures);
const resume = ['resume', '.', '--set', 'nsteps=0', '--threads', '1'];

/**
 * The flows are gentle, so that no fault corrected since bears on them, and only the order of sums may
 * differ. The bounds are about a hundred roundings in float32, and some thousands in float64.
 */
const roundOff = { mixed: 1e-5, double: 1e-12 };

function copyOf(name: string): string {
  const cwd = tempFolder();
  cpSync(join(fixtures, name), cwd, { recursive: true });
  return cwd;
}

const largest = (values) => Math.max(...values.map(Math.abs));

function lastRow(csv: string): Record<string, number> {
  const lines = csv.trim().split('\n');
  const values = lines.at(-1)!.split(',').map(Number);
  expect(values).toHaveLength(lines[0].split(',').length);
  return Object.fromEntries(lines[0].split(',').map((column, k) => [column, values[k]]));
}

async function expectSameEnd(name: string, cwd: string, result) {
  const now = await readStateFile(resolve(cwd, result.snapshots.at(-1)));
  // This name also stands for the set that two ranks wrote.
  const then = await readStateFile(join(fixtures, name, 'end.h5'));
  const bound = roundOff[then.parameters!.precision];
  expect([now.state.time, now.steps, result.steps]).toEqual([
    then.state.time,
    then.steps,
    then.steps,
  ]);
  expect(now.parameters).toMatchObject(then.parameters!);
  for (const key of ['box', 'cells', 'id', 'held'])
    expect(now.state[key], key).toEqual(then.state[key]);

  const [found, expected] = [fieldsOf(now.state), fieldsOf(then.state)];
  expect(found.map((field) => field.name)).toEqual(expected.map((field) => field.name));
  for (const [k, { name: field, values }] of expected.entries()) {
    const gap = largest(values.map((value, row) => value - found[k].values[row]));
    expect(gap / largest(values), field).toBeLessThan(bound);
  }

  const totals = readFileSync(join(cwd, 'run-totals.csv'), 'utf8');
  const [atStop, atEnd] = ['run-totals.csv', 'end-totals.csv'].map((file) =>
    readFileSync(join(fixtures, name, file), 'utf8'),
  );
  expect(totals.slice(0, atStop.length)).toBe(atStop);
  const steps = (csv: string) => csv.split('\n').map((line) => line.split(',')[0]);
  expect(steps(totals)).toEqual(steps(atEnd));
  const last = lastRow(totals);
  // That release booked the work of gravity. Now the potential counts, so the scheme's error shows.
  const changed = then.parameters!.sources.length > 0 ? ['booked_energy', 'drift_energy'] : [];
  for (const [column, value] of Object.entries(lastRow(atEnd))) {
    // Mass, energy and the speed of sound are all near 1.
    const allowed = changed.includes(column) ? 0.005 : bound;
    expect(Math.abs(last[column] - value), column).toBeLessThan(allowed);
  }
}

test.for(names)('format 1: %s ends in one process as it did in that release', async (name) => {
  const cwd = copyOf(name);
  await expectSameEnd(name, cwd, await hydroJson(resume, { cwd }));
});

const inParts = names.filter((name) => name.startsWith('mpi-'));

test.for(inParts.flatMap((name) => [2, 3].map((ranks) => [name, ranks] as const)))(
  'format 1: the two parts of %s end on %i ranks as they did in that release',
  async ([name, ranks], context) => {
    const hydroOn = needMpiHydro(context);
    const cwd = copyOf(name);
    await expectSameEnd(name, cwd, await hydroOn(ranks, resume, { cwd }));
  },
);
