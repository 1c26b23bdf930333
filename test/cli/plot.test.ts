import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readSnapshot } from '../../src/cli/plotting/read-snapshot.ts';
import { frameSizes, textsOf } from '../analysis/plot/svg-reading.ts';
import { closeBrowser, openPage } from '../support/browser.ts';
import { hydro, hydroJson } from '../support/cli.ts';
import { runnable, tube } from '../support/gas.ts';

const cwd = mkdtempSync(join(tmpdir(), 'hydro-'));
const markup = `<img src=x onerror='alert(1)'>&amp;`;

async function drawn(line, ...more) {
  await hydroJson(['plot', ...line.split(' '), ...more, '-o', 'out.svg'], { cwd });
  return readFileSync(join(cwd, 'out.svg'), 'utf8');
}

beforeAll(async () => {
  for (const line of [
    'ic sod --n 45 -o sod.h5 --params sod.txt',
    'run sod.txt sod.h5 --threads 1 --set basename=a --set dt_out=0.1 --set solver=MFM',
    'run sod.txt sod.h5 --threads 1 --set basename=b --set solver=SPH',
    'ic rayleigh-taylor --n 12 -o tall.h5',
    'ic rayleigh-taylor --n 12 --set kind=mesh -o mesh.h5',
  ]) {
    await hydroJson(line.split(' '), { cwd });
  }
});
afterAll(async () => {
  await closeBrowser();
  rmSync(cwd, { recursive: true });
});

test('an overlay is labelled by what differs, and has the exact solution', async () => {
  expect(textsOf(await drawn('a-0002.h5 b-0001.h5'))).toEqual(
    expect.arrayContaining(['sod, 45 particles, t = 0.2', 'MFM', 'SPH', 'exact', 'pressure']),
  );
  const times = textsOf(await drawn('a-0001.h5 a-0002.h5 --no-exact'));
  expect(times).toEqual(expect.arrayContaining(['t = 0.1', 't = 0.2']));
  expect(times).not.toContain('exact');
});

test('initial conditions and meshes are mapped side by side, and keep their shape', async () => {
  const svg = await drawn('tall.h5 mesh.h5 --log --pixels 60');
  expect(frameSizes(svg).map(([width, height]) => height / width)).toEqual([2, 2]);
});

test('totals draw the same after a spreadsheet has saved them', async () => {
  const text = readFileSync(join(cwd, 'a-totals.csv'), 'utf8');
  const saved = text.replaceAll(',', ';').replaceAll('.', ',').replaceAll('\n', '\r\n');
  writeFileSync(join(cwd, 'saved.csv'), `\ufeff${saved}`);
  const clean = await drawn('a-totals.csv --title a');
  expect(textsOf(clean)).toContain('energy drift');
  expect(await drawn('saved.csv --title a')).toBe(clean);
});

test('markup in file names and titles stays text', async () => {
  copyFileSync(join(cwd, 'a-0001.h5'), join(cwd, `${markup}.h5`));
  const svg = await drawn('a-0001.h5', `${markup}.h5`, '--title', markup);
  expect(svg).not.toContain('<img');
  expect(textsOf(svg)).toEqual(expect.arrayContaining([markup, `${markup}.h5`]));
});

async function tabulated(...args) {
  await hydroJson(['plot', ...args, '-o', 'out.csv'], { cwd });
  return readFileSync(join(cwd, 'out.csv'), 'utf8').trimEnd().split('\n');
}

test("a profile's table is in order, and gives the error that compare does", async () => {
  const [heading, ...lines] = await tabulated('a-0002.h5', '--field', 'Density');
  expect(heading).toBe('x,density,density_exact');
  const rows = lines.map((line) => line.split(',').map(Number));
  expect(rows).toEqual(rows.toSorted(([a], [b]) => a - b));
  const { l1 } = await hydroJson(['compare', 'a-0002.h5'], { cwd });
  const sum = rows.reduce((total, [, found, exact]) => total + Math.abs(found - exact), 0);
  expect(sum / 45).toBeCloseTo(l1.density, 14);
});

test('the binned profiles of several files make one table, where labels stay text', async () => {
  const labels = ['--label', '@a, "b"', '--label', '=1+1'];
  const lines = await tabulated(
    ...'a-0000.h5 a-0001.h5 --field vx --bins 1 --no-exact'.split(' '),
    ...labels,
  );
  expect(lines).toEqual([
    'snapshot,time,x,vx,vx_std',
    expect.stringMatching(/^"'@a, ""b""",0,[\d.]+,0,0$/),
    expect.stringMatching(/^_1\+1,0.1(,0\.\d+){3}$/),
  ]);
  expect(await hydro(['plot', 'tall.h5', '--dots', '-o', 'out.csv'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Only profiles are written as CSV, and --dots/),
  });
});

test('phase diagrams, dots and arrows are labelled', async () => {
  expect(textsOf(await drawn('a-0002.h5 --phase density,vx --colours magma'))).toEqual(
    expect.arrayContaining(['density', 'x velocity', 'mass fraction in a bin']),
  );
  for (const line of ['tall.h5 --dots --arrows', 'mesh.h5 --arrows 5']) {
    expect(textsOf(await drawn(line))).toContainEqual(expect.stringMatching(/^velocity = 0\.0/));
  }
});

test('an animation plays on fixed axes, and follows the keyboard', async (context) => {
  const files = ['a-0000.h5', 'a-0001.h5', 'a-0002.h5'];
  await hydroJson(['plot', ...files, '--title', markup, '-o', 'film.html'], { cwd });
  const page = await openPage(context, pathToFileURL(join(cwd, 'film.html')).href);
  await page.waitForFunction(() => document.querySelector('output').value !== '1 / 3');
  await page.press('input', 'End');
  expect(await page.textContent('output')).toBe('3 / 3');
  expect(await page.locator('.frame:visible').count()).toBe(1);
  expect(await page.title()).toBe(markup);
  expect(new Set(await page.locator('.frame').allTextContents()).size).toBe(1);
});

test.each([
  ['a-0001.h5 --field densty', /Did you mean density/],
  ['a-0001.h5 --slice z', /is 1D/],
  ['tall.h5 --project z', /is 2D/],
  ['tall.h5 --profile z', /no z axis/],
  ['tall.h5 --log --range 0,1', /above 0/],
  ['tall.h5 --window 1,0', /low end first/],
  ['a-0001.h5 a-totals.csv', /holds totals/],
  ['a-totals.csv --field enrgy', /Did you mean energy/],
  ['mesh.h5 --dots', /no particles/],
  ['a-0001.h5 --arrows', /only on a map/],
  ['a-0001.h5 --phase density', /two fields/],
  ['a-0001.h5 --phase density,vx --window 0,1', /density is logarithmic/],
  ['a-0001.h5 --log-x --colours magma', /--colours is for maps, and --log-x/],
  ['a-totals.csv --phase density,vx', /--phase is for snapshots/],
  ['missing.h5', /Cannot read missing.h5/],
])('plot %s is refused', async (line, message) => {
  const outcome = await hydro(['plot', ...line.split(' '), '-o', 'bad.png'], { cwd });
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('a window over too many periodic boxes is refused, with the size of the box', async () => {
  const { cwd } = await runnable('', tube([16, 16]));
  const plot = (window: string) =>
    hydro(['plot', 'ic.h5', '-o', 'a.png', '--pixels', '32', '--window', window], { cwd });
  expect(await plot('0,10000,0,10000')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/copies of the periodic box \[0, 1\] × \[0, 1\]/),
  });
  expect((await plot('0,8,0,8')).status).toBe(0);
});

test('further datasets are drawn from a file that lacks densities, whatever its IDs', async () => {
  const values = Float64Array.from({ length: 64 }, (_, row) => -row);
  const extras = { Potential: { values, shape: [] }, Metallicity: { values, shape: [] } };
  const { cwd } = await runnable('', { ...tube(), id: new BigUint64Array(64).fill(7n), extras });
  for (const field of Object.keys(extras)) {
    await hydroJson(['plot', 'ic.h5', '--field', field, '-o', 'a.svg'], { cwd });
    expect(textsOf(readFileSync(join(cwd, 'a.svg'), 'utf8'))).toContain(field);
  }

  const inflow = { inflow_density: 1, inflow_speed: 1, inflow_pressure: 1 };
  for (const given of [{}, { boundary: ['inflow', 'transmissive'], ...inflow }]) {
    const changes = { given, origins: {} };
    const { state } = await readSnapshot(join(cwd, 'ic.h5'), changes, () => {}, ['Potential']);
    expect(state).toMatchObject({ extras, position: tube().position });
  }
});

test('a converted file is drawn within its ends', async () => {
  const { cwd } = await runnable('');
  const ends = ['--set', 'boundary=inflow,reflective'];
  await hydroJson(['convert', 'ic.h5', '-o', 'a.h5', ...ends], { cwd });
  const endsWith = async (given) =>
    (await readSnapshot(join(cwd, 'a.h5'), { given, origins: {} }, () => {})).parameters.boundary_x;
  expect(await endsWith({})).toEqual(['transmissive', 'reflective']);
  expect(await endsWith({ boundary: ['open'] })).toEqual(['open', 'open']);
});
