import { get } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildSite } from '../../src/web/build.ts';
import { serveSite } from '../../src/web/server.ts';
import { closeBrowser, openPage } from '../support/browser.ts';
import { hydro, hydroJson } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';

let server, url;
beforeAll(async () => ({ server, url } = await serveSite(await buildSite(), 0)));
afterAll(async () => {
  await closeBrowser();
  server.close();
});

const reach = (page, phase) => page.waitForSelector(`body[data-phase=${phase}]`);
const cells = (page, name) => page.locator(`#readouts tr:has(th:text-is("${name}")) td`);
const readout = (page, name) =>
  cells(page, name).evaluateAll((all) => all.map(({ title }) => Number(title)));
const passSteps = (page, steps) =>
  expect
    .poll(async () => (await readout(page, 'Steps'))[0], { timeout: 100_000 })
    .toBeGreaterThan(steps);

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
  const page = await openPage(context, `${url}?n=90`, 360);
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
  await page.waitForSelector('#fields img[alt*=MFV]');
  await passSteps(page, 5);
  expect(page.url()).toContain('solver=MFV');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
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
  expect(await page.locator('#planted').count()).toBe(0);
});

test('settings that cannot run say why', async (context) => {
  const page = await openPage(context, `${url}?solver=MFM&riemann=RUSANOV`);
  await reach(page, 'Stopped');
  expect(await page.textContent('#messages')).toMatch(/MFM needs a Riemann solver/);
});
