import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import * as api from '../src/index.ts';
import { projectRoot } from './support/cli.ts';
import { tempFolder } from './support/folders.ts';
import { readParticles, tube } from './support/gas.ts';

test('the public API is this and no more', () => {
  expect(Object.keys(api).sort()).toEqual([
    'InputError',
    'RunError',
    'createSimulation',
    'makeParticles',
    'readState',
    'sampleGas',
    'writeSnapshot',
  ]);
});

test("the manual's example runs, and its source gives the gas the right momentum", async () => {
  const folder = tempFolder();
  const [script, snapshot] = ['example.js', 'tube.h5'].map((name) => join(folder, name));
  const example = /```js\n(.*?)```/s.exec(
    readFileSync(join(projectRoot, 'docs/api.md'), 'utf8'),
  )![1];
  writeFileSync(
    script,
    example
      .replace('meshless-hydro', join(projectRoot, 'src/index.ts'))
      .replace('tube.h5', snapshot),
  );
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import(script);

  expect(log.mock.calls[0][1].momentum).toBeLessThan(1e-6);
  const { time, velocity, count } = await readParticles(snapshot);
  expect(time).toBe(0.1);
  expect(velocity.reduce((sum, v) => sum + v) / count).toBeCloseTo(Math.sin(1) / 10, 5);
});

test('misuse throws an InputError', async () => {
  const refused = (work: Promise<unknown>, message: RegExp) =>
    expect(work).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  await refused(
    api.createSimulation(tube([8], { mass: [1, 2] })),
    /mass has 2 values, but 8 particles need 8/,
  );
  await refused(api.createSimulation(tube(), { kernal: 'x' } as never), /Did you mean kernel/);
  await refused(api.createSimulation(tube(), {}, { threads: 0 }), /threads/);
  await refused(
    api.writeSnapshot(join(tempFolder(), 's.h5'), tube([8], { tracers: { 'a/b': 0 } })),
    /tracer/,
  );
});

test('pressure or entropy in place of the internal energy gives the same gas', async () => {
  const started = async (gas: api.Particles) =>
    (await api.createSimulation(gas, { solver: 'SPH' }, { threads: 1 })).state() as api.Particles;
  const clean = await started(tube([64], { mass: ([x]) => 1 + x }));
  const entropy = clean.pressure!.map((p, k) => p / clean.density![k] ** (5 / 3));
  for (const thermal of [{ pressure: clean.pressure }, { pressure: undefined, entropy }]) {
    const { internalEnergy } = await started({ ...clean, internalEnergy: undefined, ...thermal });
    internalEnergy!.forEach((u, k) => expect(u / clean.internalEnergy![k]).toBeCloseTo(1, 5));
  }
});
