import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildSite } from '../../src/web/build.ts';
import { serveSite } from '../../src/web/server.ts';
import { textsOf } from '../analysis/plot/svg-reading.ts';
import { closeBrowser, openPage } from '../support/browser.ts';
import { hydro, hydroJson } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { runnable, tube } from '../support/gas.ts';
import { needData } from '../support/needs.ts';

let server, url;
beforeAll(async () => ({ server, url } = await serveSite(await buildSite(), 0)));
afterAll(async () => {
  await closeBrowser();
  server.close();
});

const patiently = { timeout: 100_000 };
const reach = (page, phase) => page.waitForSelector(`body[data-phase=${phase}]`);
const cells = (page, name) => page.locator(`#readouts tr:has(th:text-is("${name}")) td`);
const readout = (page, name) =>
  cells(page, name).evaluateAll((all) => all.map(({ title }) => Number(title)));
const passSteps = (page, steps) =>
  expect.poll(async () => (await readout(page, 'Steps'))[0], patiently).toBeGreaterThan(steps);

/** `files` has their bytes by name. */
async function drop(page, files) {
  const encoded = Object.entries(files).map(([name, bytes]) => [
    name,
    Buffer.from(bytes).toString('base64'),
  ]);
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const [name, text] of all) {
      transfer.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name));
    }
    return transfer;
  }, encoded);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

test('the server is on loopback, and gives only its own files to its own names', async () => {
  const { address, port } = server.address();
  expect(address).toBe('127.0.0.1');
  const status = (path, headers = {}) =>
    new Promise((resolve) =>
      get({ host: address, port, path, headers, agent: false }, (answer) =>
        resolve(answer.resume().statusCode),
      ),
    );
  expect([await status('/?n=3'), await status('/page.js')]).toEqual([200, 200]);
  expect([await status('/../package.json'), await status('/package.json')]).toEqual([404, 404]);
  expect(await status('/', { host: 'elsewhere.invalid' })).toBe(403);

  const second = await hydro(['serve', '--port', `${port}`]);
  expect(second).toMatchObject({ status: 2, stderr: expect.stringMatching(/another program/) });
});

test('the saved files repeat both runs on the command line, with the same errors', async (context) => {
  const page = await openPage(context, `${url}?problem=sod&n=180&versus=muscl`);
  await page.click('#play');
  await reach(page, 'Finished');
  const errors = await readout(page, 'L1 error in density');
  expect(errors).toHaveLength(2);

  const cwd = tempFolder();
  for (const [k, error] of errors.entries()) {
    const download = page.waitForEvent('download');
    await page.locator('#recipes a').nth(k).click();
    await (await download).saveAs(join(cwd, (await download).suggestedFilename()));
    const commands = await page.locator('#recipes pre').nth(k).textContent();
    const [ic, run] = commands.split('\n').map((line) => line.split(' ').slice(1));
    await hydroJson(ic, { cwd });
    const { snapshots } = await hydroJson(run, { cwd });
    const { l1 } = await hydroJson(['compare', snapshots.at(-1)], { cwd });
    expect(l1.density).toBeLessThan(0.02);
    // Node and the browser may round powers differently in the exact solution.
    expect(error).toBeCloseTo(l1.density, 12);
  }
});

test('on a phone, the keyboard steps, plays, resets and changes the solver', async (context) => {
  const page = await openPage(context, `${url}?n=90&solver=MFM`, 360);
  const tabTo = async (selector, key = 'Tab') => {
    for (let presses = 0; presses < 15; presses++) {
      await page.keyboard.press(key);
      if (await page.locator(`${selector}:focus`).count()) return;
    }
    throw new Error(`${key} does not reach ${selector}.`);
  };
  await reach(page, 'Paused');
  await tabTo('#step');
  await page.keyboard.press('Enter');
  await passSteps(page, 0);
  expect(await readout(page, 'Steps')).toEqual([1]);
  await tabTo('#reset');
  await page.keyboard.press('Enter');
  await reach(page, 'Paused');
  expect(await readout(page, 'Time')).toEqual([0]);

  await tabTo('[name=solver]', 'Shift+Tab');
  await page.keyboard.press('ArrowDown');
  await tabTo('#play');
  await page.keyboard.press('Space');
  const solver = await page.inputValue('[name=solver]');
  expect(solver).not.toBe('MFM');
  await page.waitForSelector(`#fields img[alt*=${solver}]`);
  await passSteps(page, 5);
  expect(page.url()).toContain(`solver=${solver}`);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  const clipped = (all) => all.map((pre) => pre.scrollWidth > pre.clientWidth);
  expect(await page.locator('#recipes pre').evaluateAll(clipped)).toEqual([false]);
});

test('Kelvin-Helmholtz at 128² runs on threads and leaves the page free', async (context) => {
  const page = await openPage(context, `${url}?problem=kelvin-helmholtz&n=128`);
  await reach(page, 'Paused');
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  expect(await readout(page, 'Particles or cells')).toEqual([128 ** 2]);
  await page.click('#play');
  await passSteps(page, 3);
  await page.selectOption('[name=field]', 'vy');
  await page.waitForSelector('#fields img[alt*="Map of y velocity"]');
  expect(await page.textContent('#status')).toBe('Running');
  await page.click('#play');
  await page.selectOption('[name=field]', 'pressure');
  await page.waitForSelector('#fields img[alt*="Map of pressure"]');
  expect(await page.textContent('#status')).toBe('Paused');
  expect((await readout(page, 'Time'))[0]).toBeLessThan(1.5);
});

test('the static files run from a disk on one thread, and markup stays text', async (context) => {
  const folder = tempFolder();
  expect((await hydro(['serve', '--out', folder])).status).toBe(0);
  const markup = '<img id=planted src=x onerror=alert(1)>';
  const query = new URLSearchParams({ problem: markup, tmax: markup, n: '45' });
  const page = await openPage(context, `${pathToFileURL(join(folder, 'index.html'))}?${query}`);
  await page.click('#step');
  await passSteps(page, 0);
  expect(await page.textContent('#threads')).toBe('1 thread');
  expect(await page.textContent('#messages')).toContain(`problem cannot be "${markup}"`);

  const { cwd } = await runnable('');
  await drop(page, { [markup]: readFileSync(join(cwd, 'ic.h5')) });
  await expect.poll(() => readout(page, 'Particles or cells'), patiently).toEqual([64]);
  expect(await page.textContent('#recipes pre')).toContain(`'${markup}'`);
  expect(await page.locator('#planted').count()).toBe(0);
});

test('settings that cannot run say why', async (context) => {
  const page = await openPage(context, `${url}?solver=MFM&riemann=RUSANOV`);
  await reach(page, 'Stopped');
  expect(await page.textContent('#messages')).toMatch(/MFM needs a Riemann solver/);
});

test('the page opens on a 2D flow that is running', async (context) => {
  const page = await openPage(context, url);
  await page.waitForSelector('#fields img[alt*="Map of density"]');
  await passSteps(page, 0);
  expect(await page.textContent('#status')).toBe('Running');
});

test('particles and a log scale are shown, and the zoom follows the pointer', async (context) => {
  const page = await openPage(context, `${url}?problem=kelvin-helmholtz&n=16`);
  await reach(page, 'Paused');
  // The page may not fetch its own pictures, so their text is kept as they are made.
  await page.evaluate(() => {
    const create = URL.createObjectURL;
    URL.createObjectURL = (blob) => create((window.pictures ??= []).push(blob) && blob);
  });
  const lastMap = () =>
    page.evaluate(async () => {
      const texts = await Promise.all(window.pictures.map((blob) => blob.text()));
      return texts.findLast((svg) => svg.includes('<image'));
    });
  await page.check('[name=dots]');
  await page.check('[name=log]');
  await page.waitForSelector('#fields img[alt*="Particles coloured by density, on a log scale"]');

  const svg = await lastMap();
  const [, width, height] = /viewBox="0 0 (\d+) (\d+)"/.exec(svg).map(Number);
  const [, left, top, side] = /translate\((\d+) (\d+)\)"><svg width="(\d+)"/.exec(svg).map(Number);
  const box = await page.locator('#fields img').boundingBox();
  const scale = Math.min(box.width / width, box.height / height);
  const moveTo = (x, y) =>
    page.mouse.move(
      box.x + box.width / 2 + scale * (left + x * side - width / 2),
      box.y + box.height / 2 + scale * (top + (1 - y) * side - height / 2),
    );
  const expectView = (...view) =>
    expect
      .poll(() => {
        const query = new URL(page.url()).searchParams;
        return `${query.get('zoom')},${query.get('centre')}`.split(',').map(Number);
      }, patiently)
      .toEqual(view.map((value) => expect.closeTo(value, 2)));

  await moveTo(0.2, 0.9);
  await page.mouse.wheel(0, -600);
  await expectView(4, 0.275, 0.8);
  const labels = async () => textsOf(await lastMap());
  await expect.poll(labels, patiently).toEqual(expect.arrayContaining(['0.20', '0.90']));
  expect(await labels()).not.toContain('0.50');
  await page.mouse.down();
  await moveTo(0.6, 0.9);
  await page.mouse.up();
  await expectView(4, 0.175, 0.8);
  await page.press('#fields', 'ArrowDown');
  await expectView(4, 0.175, 0.775);
  await page.click('#zoom-out');
  await expectView(2, 0.25, 0.75);
  await page.click('#zoom-whole');
  await expect.poll(() => page.url(), patiently).not.toContain('zoom');
});

test('a dropped snapshot goes on within its walls, as on the command line', async (context) => {
  const { cwd, run, inOut } = await runnable('tmax = 0.1\nboundary = reflective\nsolver = SPH');
  await hydroJson(run(), { cwd });
  const page = await openPage(context, `${url}?n=45`);
  await drop(page, { 's-0001.h5': readFileSync(inOut('s-0001.h5')) });
  await expect.poll(() => readout(page, 'Time'), patiently).toEqual([0.1]);
  expect(await page.inputValue('[name=solver]')).toBe('SPH');
  await page.click('#play');
  await reach(page, 'Finished');
  expect(await page.textContent('#messages')).toBe('');

  const [tmax] = await readout(page, 'Time');
  const download = page.waitForEvent('download');
  await page.click('#recipes a');
  await (await download).saveAs(inOut('s-0001-SPH.txt'));
  expect(readFileSync(inOut('s-0001-SPH.txt'), 'utf8')).toContain('boundary_x = reflective');
  const command = (await page.textContent('#recipes pre')).split(' ').slice(1);
  const { steps, time } = await hydroJson(command, { cwd: inOut('') });
  expect([steps, time]).toEqual([...(await readout(page, 'Steps')), tmax]);
});

test('a table is read with its parameter file, and a bad file is named', async (context) => {
  const { cwd } = await runnable('', tube([6, 6]));
  await hydroJson(['convert', 'ic.h5', '-o', 'ic.csv'], { cwd });
  const page = await openPage(context, `${url}?n=45`);
  await drop(page, { 'cut.h5': readFileSync(join(cwd, 'ic.h5')).subarray(0, 3000) });
  await reach(page, 'Stopped');
  expect(await page.textContent('#messages')).toMatch(/cut.h5 is truncated/);

  await drop(page, {
    'a.txt': 'tmax = 0.03\nbox_size = 1\n',
    'ic.csv': readFileSync(join(cwd, 'ic.csv')),
  });
  await reach(page, 'Paused');
  await page.click('#play');
  await reach(page, 'Finished');
  expect(await readout(page, 'Time')).toEqual([0.03]);
  expect(await readout(page, 'Particles or cells')).toEqual([36]);
});

test("another code's snapshot is opened with the button", async (context) => {
  const file = needData(context, 'swift/sod-small-snapshot.hdf5');
  const page = await openPage(context, `${url}?n=45`);
  const chooser = page.waitForEvent('filechooser');
  await page.click('#open');
  await (await chooser).setFiles(file);
  await expect.poll(() => readout(page, 'Particles or cells'), patiently).toEqual([5760]);
});
