import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { InputError } from '../../src/core/errors.ts';
import type { Dimension, Mesh, Particles, Triple } from '../../src/core/state.ts';
import { writeAtomically } from '../../src/io/files.ts';
import { readState, writeSnapshot } from '../../src/io/formats.ts';
import { tempFolder } from '../support/folders.ts';
import { readParticles, tube } from '../support/gas.ts';
import { needPython } from '../support/needs.ts';

const doubles = (length: number) => fc.float64Array({ minLength: length, maxLength: length });
const triples = (min: number) =>
  fc.tuple(...[0, 1, 2].map(() => fc.double({ min, max: 1e30, noNaN: true })));
const common = {
  box: fc.record({ origin: triples(-1e30), size: triples(1e-30) }),
  time: fc.double({ noNaN: true, noDefaultInfinity: true }),
  gamma: fc.double({ min: 1, max: 3, noNaN: true }),
  problem: fc.record({
    name: fc.string({ unit: 'grapheme' }),
    options: fc.constant({ n: 0.1, side: 'é' }),
  }),
};
const dimensions = fc.constantFrom<Dimension>(1, 2, 3);

const particles = fc.integer({ min: 1, max: 9 }).chain((count) =>
  fc.record({
    ...common,
    kind: fc.constant('particles'),
    dimension: dimensions,
    count: fc.constant(count),
    id: fc.bigUint64Array({ minLength: count, maxLength: count }),
    position: doubles(3 * count),
    velocity: doubles(3 * count),
    ...Object.fromEntries(
      ['mass', 'internalEnergy', 'pressure', 'density', 'supportRadius'].map((name) => [
        name,
        doubles(count),
      ]),
    ),
    tracers: fc.record({ 'dye ①': doubles(count), metals: doubles(count) }),
    held: fc.uint8Array({ minLength: count, maxLength: count, max: 1 }),
  }),
) as fc.Arbitrary<Particles>;

const meshes = dimensions.chain((dimension) => {
  const cells = [4, 3, 2].map((n, axis) => (axis < dimension ? n : 1)) as unknown as Triple;
  const count = cells[0] * cells[1] * cells[2];
  const fields = {
    density: doubles(count),
    velocity: doubles(3 * count),
    pressure: doubles(count),
  };
  return fc
    .record({ ...common, ...fields })
    .map((rest) => ({ ...rest, kind: 'mesh', dimension, cells }));
}) as fc.Arbitrary<Mesh>;

test('any particles and any mesh read back exactly', async () => {
  const path = join(tempFolder(), 'späte Zeit.h5');
  await fc.assert(
    fc.asyncProperty(fc.oneof(particles, meshes), async (state) => {
      await writeSnapshot(path, state);
      expect(await readState(path)).toEqual(state);
    }),
    { seed: 5, numRuns: 25 },
  );
});

test('a dataset of several pieces reads back exactly', async () => {
  const path = join(tempFolder(), 's.h5');
  const gas = tube([317, 317]);
  await writeSnapshot(path, gas);
  const { position } = await readParticles(path);
  expect(Buffer.from(position.buffer).equals(Buffer.from(gas.position.buffer))).toBe(true);
});

test('the same state gives the same bytes on another day', async () => {
  const [a, b] = ['a.h5', 'b.h5'].map((name) => join(tempFolder(), name));
  await writeSnapshot(a, tube());
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 1e9);
  await writeSnapshot(b, tube()).finally(() => clock.mockRestore());
  expect(readFileSync(a).equals(readFileSync(b))).toBe(true);
});

test('a snapshot with any bit flipped is refused, or else unharmed', async () => {
  const path = join(tempFolder(), 's.h5');
  const gas = tube([16, 16]);
  await writeSnapshot(path, gas);
  const bytes = readFileSync(path);
  let refused = 0;
  const places = fc.noBias(fc.nat(8 * bytes.length - 1));
  await fc.assert(
    fc.asyncProperty(places, async (bit) => {
      const copy = `${path}.${bit}`;
      writeFileSync(
        copy,
        bytes.map((byte, k) => (k === bit >> 3 ? byte ^ (1 << (bit % 8)) : byte)),
      );
      const outcome = await readState(copy).catch((error) => error);
      if (outcome instanceof InputError) refused++;
      else expect(outcome).toEqual(gas);
    }),
    { seed: 5, numRuns: 150, endOnFailure: true },
  );
  expect(refused).toBeGreaterThan(100);
});

test('a write that fails leaves the old file and nothing else', () => {
  const folder = tempFolder({ 'a.h5': 'old' });
  const fail = (partialPath: string) => {
    writeFileSync(partialPath, 'half');
    throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
  };
  expect(() => writeAtomically(join(folder, 'a.h5'), fail)).toThrow(/a.h5: the disk is full/);
  expect(readdirSync(folder)).toEqual(['a.h5']);
  expect(readFileSync(join(folder, 'a.h5'), 'utf8')).toBe('old');
});

test('a snapshot edited with h5py still reads', async (context) => {
  const python = needPython(context, 'h5py');
  const path = join(tempFolder(), 's.h5');
  await writeSnapshot(path, tube());
  execFileSync(python, [
    '-c',
    `import h5py, sys\nwith h5py.File(sys.argv[1], 'r+') as f: f['PartType0/Masses'][3] = 7`,
    path,
  ]);
  expect((await readParticles(path)).mass[3]).toBe(7);
});
