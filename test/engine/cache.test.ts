import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { cachedOnDisk } from '../../src/engine/cache.ts';

let folder;
beforeEach(() => vi.stubEnv('HYDRO_CACHE', (folder = mkdtempSync(join(tmpdir(), 'hydro-cache-')))));
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

/** Whether the program had to be built. */
async function builds({ text = 'a', config = 1 } = {}) {
  let built = false;
  const platform = { threads: 1, readModule: () => ({ file: 'm', text }) };
  const { bytes } = await cachedOnDisk(platform, { module: 'm', config }, async (source) => {
    built = true;
    return { bytes: Buffer.from(source.readModule('m').text + config), passes: [] };
  });
  expect(String(bytes)).toBe(text + config);
  return built;
}

it('builds again only when the source or the parameters change', async () => {
  expect([await builds(), await builds()]).toEqual([true, false]);
  expect([await builds({ config: 2 }), await builds()]).toEqual([true, false]);
  expect(await builds({ text: 'b' })).toBe(true);
});

it('does not use a damaged entry, and works without a folder to write in', async () => {
  await builds();
  const file = join(folder, readdirSync(folder)[0]);
  writeFileSync(file, readFileSync(file, 'utf8').replace('"bytes":"Y', '"bytes":"Z'));
  expect(await builds()).toBe(true);
  vi.stubEnv('HYDRO_CACHE', join(file, 'below-a-file'));
  expect([await builds(), await builds()]).toEqual([true, true]);
});
