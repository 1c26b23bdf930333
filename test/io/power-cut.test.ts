/** A power cut keeps what was flushed: a file's bytes by its own fsync, and its name by its folder's. */
import { writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { alone } from '../../src/engine/ranks.ts';
import { writeCheckpointSet } from '../../src/io/checkpoint-set.ts';
import { readCheckpoint } from '../../src/io/checkpoint.ts';
import { hydro, hydroJson } from '../support/cli.ts';
import { runnable } from '../support/gas.ts';

const disk = vi.hoisted(() => ({ calls: [] as string[][], folderError: '' }));

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const { resolve } = await import('node:path');
  const paths = new Map();
  const note = (call, path) => void disk.calls.push([call, resolve(path)]);
  return {
    ...fs,
    openSync(path, ...rest) {
      if (rest[0] !== 'r' && !fs.existsSync(path)) note('name', path);
      const descriptor = fs.openSync(path, ...rest);
      paths.set(descriptor, path);
      return descriptor;
    },
    fsyncSync(descriptor) {
      if (disk.folderError && fs.fstatSync(descriptor).isDirectory()) {
        throw Object.assign(new Error(disk.folderError), { code: disk.folderError });
      }
      note('flush', paths.get(descriptor));
    },
    mkdirSync: (path, ...rest) => (note('name', path), fs.mkdirSync(path, ...rest)),
    renameSync: (from, to) => (note('name', to), fs.renameSync(from, to)),
    rmSync: (path, options) => (note('remove', path), fs.rmSync(path, options)),
  };
});

beforeEach(() => void Object.assign(disk, { calls: [], folderError: '' }));

/** The names in `cwd` that could be lost as a checkpoint is replaced or removed, or at the end. */
function namesAtRisk(cwd: string): string[] {
  let unflushed: string[] = [];
  const atRisk: string[] = [];
  for (const [call, path] of disk.calls.filter(
    ([call, path]) => call === 'flush' || path.startsWith(`${cwd}/`),
  )) {
    if (call === 'flush') unflushed = unflushed.filter((name) => dirname(name) !== path);
    else if (/\.checkpoint(-\d+)?$/.test(path)) atRisk.push(...unflushed);
    if (call === 'name') unflushed.push(path);
  }
  return [...atRisk, ...unflushed].map((path) => relative(cwd, path));
}

test('all that a checkpoint counts on is on the disk before it, on one rank or several', async () => {
  const { cwd, run } = await runnable('nsteps = 3\ncheckpoint_seconds = 0');
  await hydroJson(run('--out', 'new/deep'), { cwd });
  const path = resolve(cwd, 'new/deep/s.checkpoint');
  for (let k = 0; k < 2; k++) writeCheckpointSet(path, readCheckpoint(path), { ...alone, size: 2 });
  expect(disk.calls).toContainEqual(['remove', `${path}-1`]);
  expect(namesAtRisk(cwd)).toEqual([]);
});

test('a file system that cannot flush folders serves, but a failing disk does not', async () => {
  const { cwd, run } = await runnable('nsteps = 1');
  disk.folderError = 'EINVAL';
  await hydroJson(run(), { cwd });
  disk.folderError = 'EIO';
  expect(await hydro(run('--force'), { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Cannot write out: EIO/),
  });
});

test('a lock from before the machine started again holds nothing up', async () => {
  const { cwd, run } = await runnable('nsteps = 1');
  await hydroJson(run(), { cwd });
  writeFileSync(join(cwd, 'out/s.lock'), `${process.ppid}\n${hostname()}\nan-earlier-boot\n`);
  expect((await hydroJson(['resume', 'out', '--set', 'nsteps=2'], { cwd })).steps).toBe(2);
});
