/** Seeded properties of all formats: what is written is read back, and damage is refused by name. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { InputError } from '../../src/core/errors.ts';
import type { Particles } from '../../src/core/state.ts';
import { readState, writeSnapshot } from '../../src/io/formats.ts';
import * as arrays from '../../src/io/large-array.ts';
import { checkLengths } from '../../src/simulation/check-state.ts';
import { tempFolder } from '../support/folders.ts';
import { readParticles, tube } from '../support/gas.ts';
import { needPython } from '../support/needs.ts';
import { gadgetFile } from './foreign-gadget.ts';

/** HYDRO_TRIALS=20 makes a long search of these. */
const trials = Number(process.env.HYDRO_TRIALS ?? 1);
const units = { length: 3.0857e18, mass: 1.989e33, velocity: 1e5 };

function foreignCases(context, seed: number, count: number) {
  const folder = tempFolder();
  const script = join(import.meta.dirname, 'dialects.py');
  execFileSync(needPython(context, 'h5py'), [script, folder, `${seed}`, `${count}`]);
  const cases = JSON.parse(readFileSync(join(folder, 'cases.json'), 'utf8'));
  return cases.map((each) => ({ ...each, path: join(folder, each.path) }));
}

test("HDF5 of every dialect, number type, byte order and filter gives h5py's values", async (context) => {
  for (const { path, id, tag, ...fields } of foreignCases(context, 15, 48 * trials)) {
    const gas = await readParticles(path);
    for (const [name, values] of Object.entries(fields))
      expect([...gas[name]], `${path} ${name}`).toEqual(values);
    expect(Array.from(gas.id, String), path).toEqual(id);
    expect(Array.from(gas.extras?.Tag.values ?? [], Number), path).toEqual(tag);
    expect(gas).toMatchObject({
      time: 0.25,
      units: { ...units, velocity: expect.closeTo(1e5, 6) },
    });
  }
});

const reals = (length: number, min = -1e6) =>
  fc.array(fc.float({ min, max: 1e6, noNaN: true }), { minLength: length, maxLength: length });

const gadgetDialects = fc.record({
  format: fc.constantFrom(1, 2),
  littleEndian: fc.boolean(),
  realBytes: fc.constantFrom(4, 8),
  idBytes: fc.constantFrom(4, 8),
});

/** One file of a set: gas, and particles of one other type behind it. */
const gadgetParts = fc.tuple(fc.nat(5), fc.nat(3)).chain(([gas, other]) =>
  fc.record({
    ...{ gas: fc.constant(gas), other: fc.constant(other) },
    ...{
      POS: reals(3 * (gas + other)),
      VEL: reals(3 * (gas + other)),
      MASS: reals(gas + other, 1),
    },
    ID: fc.array(fc.bigInt(0n, 2n ** 64n - 1n), { minLength: gas + other, maxLength: gas + other }),
    ...{ U: reals(gas), RHO: reals(gas), NE: reals(gas), NH: reals(gas), HSML: reals(gas) },
  }),
);

test("Gadget's binary files of every dialect give their values, whole or a share of the rows", async () => {
  const flags = fc.record({
    tabled: fc.boolean(),
    otherTabled: fc.boolean(),
    isSnapshot: fc.boolean(),
    cooling: fc.nat(1),
  });
  const sets = fc
    .array(gadgetParts, { minLength: 1, maxLength: 3 })
    .filter((parts) => parts.some(({ gas }) => gas > 0));
  const path = join(tempFolder(), 'snap');
  await fc.assert(
    fc.asyncProperty(
      gadgetDialects,
      flags,
      sets,
      async (dialect, { tabled, otherTabled, isSnapshot, cooling }, parts) => {
        const total = parts.reduce((sum, { gas }) => sum + gas, 0);
        const idsOf = (ids) => ids.map((id) => BigInt.asUintN(8 * dialect.idBytes, id));
        parts.forEach(({ gas, other, POS, VEL, ID, MASS, U, RHO, NE, NH, HSML }, k) => {
          const head = {
            counts: [gas, 0, other],
            masses: [tabled ? 7 : 0, 0, +otherTabled],
            totals: [total],
            files: parts.length,
            time: 3,
            cooling,
          };
          const blocks = {
            ...{
              POS,
              VEL,
              ID: idsOf(ID),
              MASS: MASS.filter((_, row) => !(row < gas ? tabled : otherTabled)),
              U,
            },
            ...(isSnapshot && { RHO, ...(cooling && { NE, NH }), HSML }),
          };
          writeFileSync(`${path}.${k}`, gadgetFile(head, blocks, dialect));
        });
        const joined = (label, width = 1) =>
          parts.flatMap((part) => part[label].slice(0, width * part.gas));
        const column = (label, width = 1) => Float64Array.from(joined(label, width));
        const gas = await readParticles(path);
        expect(gas).toMatchObject({
          ...{
            time: 3,
            position: column('POS', 3),
            velocity: column('VEL', 3),
            internalEnergy: column('U'),
          },
          id: BigUint64Array.from(idsOf(joined('ID'))),
          mass: tabled ? new Float64Array(total).fill(7) : column('MASS'),
          density: isSnapshot ? column('RHO') : undefined,
          supportRadius: isSnapshot ? column('HSML') : undefined,
        });
        expect(gas.extras?.ElectronAbundance.values).toEqual(
          isSnapshot && cooling ? column('NE') : undefined,
        );
        const share = await readParticles(path, {
          rows: (count) => ({ start: count >> 1, end: count }),
        });
        expect([share.id, share.velocity]).toEqual([
          gas.id.slice(total >> 1),
          gas.velocity.slice(3 * (total >> 1)),
        ]);
      },
    ),
    { seed: 15, numRuns: 100 * trials },
  );
});

/** What each format keeps, and to what relative precision. */
const fields = ['position', 'velocity', 'mass', 'density', 'supportRadius'];
test.for([
  ['hdf5', 0, [...fields, 'internalEnergy', 'id']],
  ['swift', 1e-15, [...fields, 'internalEnergy', 'id']],
  ['csv', 0, [...fields, 'internalEnergy', 'id']],
  ['gadget1', 1e-7, [...fields, 'internalEnergy', 'id']],
  ['gadget2', 1e-7, [...fields, 'internalEnergy', 'id']],
  ['text', 1e-6, [...fields, 'pressure']],
] as const)('particles written as %s read back', async ([format, tolerance, names]) => {
  const path = join(tempFolder(), 'gas');
  const column = (length: number) =>
    fc.float64Array({ min: 1e-9, max: 1e9, noNaN: true, minLength: length, maxLength: length });
  const values = fc.record({
    ...{
      position: column(24),
      velocity: column(24),
      id: fc.bigUint64Array({ minLength: 8, maxLength: 8 }),
    },
    ...Object.fromEntries(
      ['mass', 'internalEnergy', 'pressure', 'density', 'supportRadius'].map((name) => [
        name,
        column(8),
      ]),
    ),
  });
  await fc.assert(
    fc.asyncProperty(values, async (changes) => {
      const gas = { ...tube([2, 2, 2]), ...changes, units };
      await writeSnapshot(path, gas, { format });
      const found = await readParticles(path);
      for (const name of names) {
        if (name === 'id') expect(found.id).toEqual(gas.id);
        else
          expect(
            Math.max(...found[name].map((value, k) => Math.abs(value / gas[name][k] - 1))),
            name,
          ).toBeLessThanOrEqual(tolerance);
      }
      expect(found.units).toEqual(format.startsWith('gadget') ? undefined : units);
    }),
    { seed: 15, numRuns: 8 * trials },
  );
});

/** Cut short, or with a few bytes or words overwritten. Half of the edits fall on the file's start. */
function damageTo(bytes: Buffer): fc.Arbitrary<Buffer> {
  const places = fc.noBias(
    fc.oneof(fc.nat(bytes.length - 1), fc.nat(Math.min(bytes.length - 1, 300))),
  );
  const edits = fc.array(
    fc.tuple(places, fc.constantFrom(1, 1, 4, 8), fc.oneof(fc.constantFrom(0, 255), fc.nat(255))),
    { minLength: 1, maxLength: 3 },
  );
  return fc.oneof(
    { weight: 1, arbitrary: places.map((length) => bytes.subarray(0, length)) },
    {
      weight: 4,
      arbitrary: edits.map((list) =>
        list.reduce(
          (copy, [at, length, byte]) => copy.fill(byte, at, Math.min(copy.length, at + length)),
          Buffer.from(bytes),
        ),
      ),
    },
  );
}

async function expectCleanOutcomes(path: string, numRuns: number) {
  const bytes = readFileSync(path);
  const allocations = vi.spyOn(arrays, 'largeArray');
  let refused = 0;
  let serial = 0;
  await fc.assert(
    fc.asyncProperty(damageTo(bytes), async (damaged) => {
      const copy = `${path}-${serial++}`;
      writeFileSync(copy, damaged);
      const outcome = await readState(copy).catch((error) => error);
      if (outcome instanceof InputError) refused++;
      else if (outcome instanceof Error) throw outcome;
      else checkLengths(outcome as Particles);
    }),
    { seed: 15, numRuns, endOnFailure: true },
  );
  const lengths = allocations.mock.calls.map(([, length]) => length);
  allocations.mockRestore();
  // The most that deflate could have packed into the file.
  expect(Math.max(...lengths)).toBeLessThanOrEqual(3 * 1032 * bytes.length);
  expect(refused).toBeGreaterThan(0);
}

test.for(['gadget1', 'gadget2', 'hdf5', 'swift'] as const)(
  'a damaged %s file is read or refused by name',
  async (format) => {
    const path = join(tempFolder(), 'gas');
    await writeSnapshot(path, { ...tube([2, 2, 2]), units }, { format });
    await expectCleanOutcomes(path, (format.startsWith('gadget') ? 300 : 40) * trials);
  },
);

test("another code's damaged HDF5 file, which has no checksums, is read or refused by name", async (context) => {
  const singleFiles = foreignCases(context, 16, 12).filter(({ path }) => path.endsWith('.h5'));
  for (const { path } of singleFiles) await expectCleanOutcomes(path, 20 * trials);
});
