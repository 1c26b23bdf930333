import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hydro, hydroJson } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';

const sod = ['riemann', '--left', '1,0,1', '--right', '0.125,0,0.1'];

test("gives Toro's star state, the waves and a profile", async () => {
  const result = await hydroJson([...sod, '--gamma', '1.4', '--time', '0.25', '--n', '10']);
  const star = [result.pStar, result.uStar, result.rhoStarLeft, result.rhoStarRight];
  expect(star).toEqual(
    [0.30313, 0.92745, 0.42632, 0.26557].map((value) => expect.closeTo(value, 5)),
  );
  expect([result.waves.left.type, result.waves.right.type]).toEqual(['rarefaction', 'shock']);
  expect(result.profile.density.slice(-3)).toEqual([
    result.rhoStarRight,
    result.rhoStarRight,
    0.125,
  ]);
});

test('takes negative velocities, finds a vacuum, and says so in words', async () => {
  const { stdout } = await hydro(['riemann', '--left', '1,-9,1', '--right', '1,9,1']);
  expect(stdout).toMatch(/p\* +0\n[^]*Middle +vacuum/);
});

test('draws an approximate solver over the exact solution', async () => {
  const cwd = tempFolder();
  await hydroJson([...sod, '--solver', 'roe', '--plot', 'a.svg'], { cwd });
  expect(readFileSync(join(cwd, 'a.svg'), 'utf8')).toMatch(/EXACT[^]*ROE/);
});

test.each([
  [['riemann', '--left', '1,0,1'], /--left and --right/],
  [[...sod, '--left', '1,0'], /three numbers/],
  [[...sod, '--left', '1,0,-1'], /pressure cannot be negative/],
  [[...sod, '--gamma', '0.5'], /gamma cannot be/],
  [[...sod, '--gamma', '1'], /isothermal/],
  [[...sod, '--solver', 'HLL'], /no star state/],
  [['riemann', '--left', '0,0,0', '--right', '0,0,0'], /empty/],
])('refuses %s', async (args, message) => {
  const { status, stderr } = await hydro(args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('with files, writes two snapshots and keeps earlier ones', async () => {
  const cwd = tempFolder({
    'p.txt': 'nx = 5\ntmax = 0.01\nccfl = 0.5\nsolver = MFM',
    'a.dat': 'filetype = two-state\nrho_L = 0\nu_L = 1\np_L = 0\nrho_R = 1\nu_R = 0\np_R = 0.6',
  });
  const { snapshots } = await hydroJson(['riemann', 'p.txt', 'a.dat'], { cwd });
  expect(snapshots).toEqual(['a-RIEMANN-EXACT-0000.out', 'a-RIEMANN-EXACT-0001.out']);
  const lines = readFileSync(join(cwd, snapshots[1]), 'utf8').split('\n');
  expect(lines[3]).toMatch(/nsteps = +1$/);
  // The vacuum has the speed of the gas front, −2a/(γ − 1), and the jump is at 2/5.
  expect(lines.slice(7, 9)).toEqual([
    '3.000000e-01 0.000000e+00 -3.000000e+00 0.000000e+00',
    '5.000000e-01 1.000000e+00 0.000000e+00 6.000000e-01',
  ]);
  expect((await hydro(['riemann', 'p.txt', 'a.dat'], { cwd })).stderr).toMatch(/--force/);
  expect((await hydro(['riemann', 'p.txt', snapshots[1]], { cwd })).stderr).toMatch(
    /not a two-state file/,
  );
});
