import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { shadesOf } from '../../src/analysis/plot/colour-map.ts';
import { writeFilm } from '../../src/analysis/plot/film/write.ts';
import { writeSnapshot } from '../../src/io/formats.ts';
import { hydro, hydroJson } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { tube } from '../support/gas.ts';
import { needProgram } from '../support/needs.ts';

const cwd = mkdtempSync(join(tmpdir(), 'hydro-'));
const densities = [2, 5, 1, 4];
const files = densities.map((_, k) => `${k}.h5`);

beforeAll(async () => {
  for (const [k, density] of densities.entries()) {
    const gas = tube([8, 8], { mass: density / 64 });
    const estimates = {
      density: gas.mass.map(() => density),
      supportRadius: gas.mass.map(() => 0.3),
    };
    await writeSnapshot(join(cwd, files[k]), { ...gas, ...estimates, time: k });
  }
  await writeSnapshot(join(cwd, 'line.h5'), tube());
});
afterAll(() => rmSync(cwd, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

/** The colour at one place of each frame, as ffmpeg decodes it. */
function coloursIn(context, name, x = 'iw/2', y = 'ih/2') {
  const filter = `scale=flags=accurate_rnd+full_chroma_int,format=rgb24,crop=1:1:${x}:${y}`;
  const args = ['-v', 'error', '-i', name, '-vf', filter, '-vsync', '0', '-f', 'rawvideo', '-'];
  const bytes = execFileSync(needProgram(context, 'ffmpeg'), args, { cwd });
  return Array.from({ length: bytes.length / 3 }, (_, k) => [...bytes.subarray(3 * k, 3 * k + 3)]);
}

test.for(['gif', 'mp4'])('the frames of a .%s share one colour scale', async (ending, context) => {
  const ffprobe = needProgram(context, 'ffprobe');
  const name = `-a film:1.${ending}`;
  const args = ['plot', ...files, '--pixels', '16', '--fps', '8', `--output=${name}`];
  expect(await hydroJson(args, { cwd })).toEqual({ file: name, frames: 4 });

  const colours = coloursIn(context, `file:${name}`);
  expect(colours).toHaveLength(4);
  const oneToFive = shadesOf('viridis', 5);
  colours.forEach((colour, k) => {
    const expected = oneToFive[densities[k] - 1];
    expect(Math.max(...colour.map((value, c) => Math.abs(value - expected[c])))).toBeLessThan(5);
  });
  const duration = ['-v', 'error', '-show_entries', 'format=duration', '-of', 'csv=p=0'];
  expect(Number(execFileSync(ffprobe, [...duration, `file:${name}`], { cwd }))).toBe(0.5);
});

test('a frame of another shape is fitted on white to the first', async (context) => {
  await hydroJson(['plot', 'line.h5', '0.h5', '--field', 'pressure', '-o', 'mixed.gif'], { cwd });
  expect(coloursIn(context, 'mixed.gif', 0, 0)).toEqual(Array(2).fill([255, 255, 255]));
});

test('without ffmpeg a GIF is written, and an MP4 is refused', async () => {
  vi.stubEnv('PATH', '');
  await hydroJson(['plot', 'line.h5', '--field', 'density', '-o', 'line.gif'], { cwd });
  expect(readFileSync(join(cwd, 'line.gif'), 'latin1')).toMatch(/^GIF89a.*;$/s);
  expect(await hydro(['plot', 'line.h5', '-o', 'line.mp4'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/ffmpeg, which is not on the PATH/),
  });
});

test("ffmpeg's failure is passed on, and the older film is kept", async () => {
  const folder = tempFolder({ 'film.mp4': 'older' });
  const script = '#!/bin/sh\necho "No space left on device" >&2\nexit 1\n';
  writeFileSync(join(folder, 'ffmpeg'), script, { mode: 0o755 });
  vi.stubEnv('PATH', folder);
  expect(await hydro(['plot', 'line.h5', '-o', join(folder, 'film.mp4')], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/ffmpeg could not write the film: No space left/),
  });
  expect(readdirSync(folder)).toEqual(['ffmpeg', 'film.mp4']);
  expect(readFileSync(join(folder, 'film.mp4'), 'utf8')).toBe('older');
});

test('frames reach the file in order while later ones are made, so that few are held', async () => {
  const folder = tempFolder();
  let mostHeld = 0;
  const source = {
    concurrency: 3,
    measure: async () => [],
    async encode(index) {
      const written = readFileSync(join(folder, readdirSync(folder)[0])).length;
      mostHeld = Math.max(mostHeld, index + 1 - written);
      await new Promise((resolve) => setTimeout(resolve, index % 3 ? 0 : 3));
      return { bytes: Uint8Array.of(index), size: { width: 1, height: 1 } };
    },
  };
  await writeFilm(join(folder, 'a'), source, { format: '.gif', title: '', fps: 10, frames: 40 });
  expect([...readFileSync(join(folder, 'a'))]).toEqual([...Array(40).keys()]);
  expect(mostHeld).toBe(source.concurrency);
});
