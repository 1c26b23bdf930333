import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { hydro, hydroJson, projectRoot } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';

const lab = (line: string) => ['lab', ...line.split(' ')];

test('run gives the values, and where each monitor was worst', async () => {
  const result = await hydroJson(
    lab(
      'run --scheme lax-wendroff --law advection --values 1,1,1,0,0,0 --lambda 1/2 --steps 1 --set ends=open',
    ),
  );
  expect(result.values).toEqual([1, 1, 1.125, 0.375, 0, 0]);
  expect(result.monitors.overshoot).toMatchObject({ worst: 0.125, step: 1, cell: 2 });
  expect(result.monitors.totalVariation.worst).toBe(0.25);
  expect(result.monitors.conservation.worst).toBe(0);
  expect(result.monitors.cellEntropy.step).toBe(1);
});

test('values are periodic, and may be negative', async () => {
  const { values } = await hydroJson(
    lab('run --scheme upwind --law advection --values -1,0,0,2 --cfl 1 --steps 1'),
  );
  expect(values).toEqual([2, -1, 0, 0]);
});

test('schemes are overlaid, each with the keys that it takes', async () => {
  const cwd = tempFolder();
  const line =
    'run --scheme upwind,shi --scheme shi:upwind=3 --set downwind=2 --problem sine --n 40 --plot a.svg';
  const { runs } = await hydroJson(lab(line), { cwd });
  expect(runs.map(({ scheme }) => scheme)).toEqual(['upwind', 'shi', 'shi:upwind=3']);
  expect(runs[2].errors.l1).toBeLessThan(runs[1].errors.l1 / 10);
  expect(readFileSync(join(cwd, 'a.svg'), 'utf8')).toContain('shi:upwind=3');
});

test('order and stability print what they measure', async () => {
  expect(
    (await hydro(lab('order --scheme shi --set upwind=3 --set downwind=2 --n 20,40'))).stdout,
  ).toMatch(/fitted +4\.9\d/);
  expect((await hydro(lab('stability --scheme shi:upwind=3:downwind=0'))).stdout).toContain(
    'stable from 1 to 2',
  );
});

test("paper prints the paper's figure beside ours, and draws", async () => {
  const cwd = tempFolder();
  const { stdout } = await hydro(lab('paper van-leer --only lagrangian --plot p.svg'), { cwd });
  expect(stdout).toContain('0.276846 (paper 0.276846)');
  expect(stdout).toContain('DOES NOT HOLD: Halving');
  expect(readFileSync(join(cwd, 'p.svg'), 'utf8')).toContain('Lagrangian shock');
});

test('steady solves a small cylinder', async () => {
  const { measures } = await hydroJson(lab('steady cylinder --set cells=12 --set iterations=200'));
  expect(measures.nosePressure / measures.pitotPressure).toBeCloseTo(1, 1);
});

test('all that list names has keys to show, and every paper has a row in the manual', async () => {
  const { papers, ...tables } = await hydroJson(lab('list'));
  for (const { name } of Object.values(tables).flat()) {
    expect(Object.keys((await hydroJson(lab(`list ${name}`))).keys).length, name).toBeGreaterThan(
      3,
    );
  }
  const manual = readFileSync(join(projectRoot, 'docs/lab-papers.md'), 'utf8');
  for (const { name } of papers) expect(manual).toContain(`\`hydro lab paper ${name}\``);
});

test("the manual's own scheme runs, and is second order", async () => {
  const manual = readFileSync(join(projectRoot, 'docs/lab-schemes.md'), 'utf8');
  const [, code] = manual.match(/```ts\n(.*?)```/s)!;
  const path = join(tempFolder(), 'fromm.ts');
  writeFileSync(path, code.replace('meshless-hydro/lab', join(projectRoot, 'src/lab/index.ts')));
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import(path);
  const printed = log.mock.calls.map(([value]) => value);
  log.mockRestore();
  expect(printed[0]).toBeCloseTo(2, 1);
  expect(printed[1][0]).toEqual([0, 1]);
  expect(printed[2].worst).toBeGreaterThan(0.01);
});

test.each([
  ['run --scheme upwind --cfl 1.2 --steps 2', 'Courant number 1.2 is unstable'],
  ['run --scheme muscl --set stepper=explicit --set limiter=none --steps 2', 'With this stepper'],
  ['run --scheme osher-tadmor --cfl 0.6 --steps 2', 'proved only up to 0.3333'],
  ['run --scheme dubey-ftcs --steps 2', 'does not conserve'],
  ['run --scheme jiang --steps 2', 'first order, not second'],
  [
    'run --scheme lagoutiere --law burgers --values 1,2,1 --cfl 0.9 --steps 1',
    'only up to lambda = 0.125',
  ],
])('%s warns', async (line, message) => {
  expect(await hydro(lab(line))).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['run --scheme lagoutiere --problem fan', 2, 'sonic point'],
  ['run --scheme jaisson-de-vuyst --cfl 0.7', 2, 'below 2/3'],
  ['run --scheme osher-tadmor --law euler', 2, 'needs a scalar law'],
  ['run --scheme upwind --law euler --problem sine', 2, 'needs density, velocity, pressure'],
  ['run --scheme upwind --law euler --values 1:0:-1 --steps 1', 2, 'pressure that is not positive'],
  ['run --scheme nope', 2, 'There is no scheme "nope"'],
  ['run --scheme shi --set upwnd=3', 2, 'takes the key "upwnd"'],
  ['run --scheme shi --set upwind=2.5', 2, 'upwind must be a whole number'],
  ['run --scheme upwind --values 1,,2 --steps 1', 2, 'must be a number'],
  ['run --scheme upwind --cfl 1 --lambda 1', 2, 'not both'],
  ['run --scheme arora-heat --cfl 0.5', 2, 'Courant number 1'],
  ['order --scheme upwind --law cubic', 2, 'No exact solution'],
  ['run --scheme ftcs --problem box', 1, 'unstable at every Courant number'],
  [
    'run --scheme van-leer:exponents=2,2,2 --law euler --problem lagrangian-shock',
    1,
    'pressure that is not positive',
  ],
])('%s is refused', async (line, status, message) => {
  expect(await hydro(lab(line))).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});
