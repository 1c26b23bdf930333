import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readState } from '../../src/io/formats.ts';
import { buildProblem } from '../../src/problems/build/build.ts';
import { hydro, hydroJson, projectRoot } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { needData } from '../support/needs.ts';

const words = (line) => line.split(' ');

test.each(['MFM', 'MUSCL'])('ic, run and compare work together with %s', async (solver) => {
  const cwd = tempFolder();
  await hydroJson(words(`ic sod --n 180 --set solver=${solver} -o ic.h5 --params p.txt`), { cwd });
  const { snapshots } = await hydroJson(words('run p.txt ic.h5 --threads 1'), { cwd });
  const compare = (...flags) => hydroJson(['compare', snapshots.at(-1), ...flags], { cwd });

  const { l1, l2, linf, measures } = await compare('--plot', 'sod.svg');
  expect(l1.density).toBeLessThan(0.01);
  expect(l2.density).toBeGreaterThan(l1.density);
  expect(linf.density).toBeGreaterThan(l2.density);
  expect(Math.abs(measures.shockRight.value - 0.85043)).toBeLessThan(0.01);
  expect(readFileSync(join(cwd, 'sod.svg'), 'utf8')).toContain('internal energy');
  expect((await compare('--x0', '0.4')).l1.density).toBeGreaterThan(0.05);
  expect((await compare('--problem', 'heat-bath')).caveats.join()).toMatch(/THERMAL_RELAXATION/);
});

test("compare takes another code's snapshot", async (context) => {
  const file = needData(context, 'swift/sod-small-snapshot.hdf5');
  expect((await hydro(['compare', file])).stderr).toMatch(/does not record its problem/);
  const { l1, compared } = await hydroJson([
    'compare',
    file,
    ...words('--left 1,0,1 --right 0.125,0,0.1'),
  ]);
  expect(compared).toBe(5760);
  expect(l1.density).toBeLessThan(0.04);
});

test.each([
  ['ic sedow -o ic.h5', /Did you mean sedov/],
  ['ic gresho --dim 1 -o ic.h5', /2D and 3D, not in 1D/],
  ['ic sod --set rho_L=-1 -o ic.h5', /rho_L cannot be "-1"/],
  ['ic sod --set x0=2 -o ic.h5', /between 0 and 1/],
  ['ic sod --set tmax=1 -o ic.h5', /Add --params/],
  ['ic sedov --dim 3 --n 5000 -o ic.h5', /the limit is/],
  ['ic sod -o notes.txt', /notes.txt exists/],
  ['ic sod -o ic.h5 --params notes.txt', /notes.txt exists/],
  ['converge sod --n 32', /two or more/],
  ['report -o out --only nothing', /has no "nothing"/],
])('%s is refused', async (line, message) => {
  const cwd = tempFolder({ 'notes.txt': 'tmax = 3\n' });
  const { status, stderr } = await hydro(words(line), { cwd });
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
  expect(readFileSync(join(cwd, 'notes.txt'), 'utf8')).toBe('tmax = 3\n');
});

test('converge finds the orders of a first- and a second-order solver', async () => {
  const line = 'converge sound-wave --n 256,512 --solvers godunov,MFM --threads 1 --plot c.svg';
  const { solvers } = await hydroJson(words(line), { cwd: tempFolder() });
  expect(solvers[0].order.velocity).toBeCloseTo(1, 1);
  expect(solvers[1].order.velocity).toBeGreaterThan(1.8);
});

test('report writes a page that needs no other file', async () => {
  const cwd = tempFolder();
  const { passed, trials } = await hydroJson(words('report -o out --only muscl,drag'), { cwd });
  expect([passed, trials.length]).toEqual([true, 2]);
  const page = readFileSync(join(cwd, 'out/index.html'), 'utf8');
  expect(page.match(/<img/g)).toHaveLength(2);
  expect(page).not.toMatch(/(src|href)="(?!data:|#)/);
});

test.each(['sod', 'sod-mesh', 'sound-wave', 'sedov', 'gresho', 'kelvin-helmholtz'])(
  'the example %s is what its problem gives today',
  async (name) => {
    const stored = await readState(join(projectRoot, 'ic', `${name}.h5`));
    const { problem, dimension } = stored;
    const { state } = await buildProblem(problem.name, { dimension, options: problem.options });
    for (const field of ['density', 'velocity', 'pressure']) {
      expect(stored[field].every((value, i) => Math.abs(value - state[field][i]) < 1e-9)).toBe(
        true,
      );
    }
  },
);
