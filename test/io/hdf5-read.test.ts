import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { File } from 'h5wasm/node';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.ts';
import { surveyOf } from '../../src/simulation/survey.ts';
import { tempFolder } from '../support/folders.ts';
import { listener, readParticles, tube } from '../support/gas.ts';
import { needData, needPython } from '../support/needs.ts';
import { writeForeign } from './foreign-hdf5.ts';

// Every value is a short binary fraction, so float32 holds it exactly.
const gas = tube([4, 4, 4]);
const perType = (...counts: number[]) => [...counts, 0, 0, 0, 0, 0].slice(0, 6);
const header = { BoxSize: 1, NumPart_ThisFile: perType(64), NumPart_Total: perType(64) };
const datasets = {
  Coordinates: gas.position,
  Velocities: gas.velocity,
  Masses: gas.mass,
  InternalEnergy: gas.internalEnergy!,
  ParticleIDs: gas.id,
};
const mapDatasets = (change: (values: Float64Array, name: string) => Float32Array | Float64Array) =>
  Object.fromEntries(
    Object.entries(datasets).map(([name, values]) => [name, change(values as Float64Array, name)]),
  );

async function read(
  { Header = {}, PartType0 = {}, ...others },
  { gzip = false, parameters = {} } = {},
) {
  const groups = {
    Header: { ...header, ...Header },
    PartType0: { ...datasets, ...PartType0 },
    ...others,
  };
  const path = await writeForeign(join(tempFolder(), 'ic.hdf5'), groups, { gzip });
  const { warn, warnings } = listener();
  return { found: await readParticles(path, { warn, parameters }), warnings };
}

describe('gives the same particles', () => {
  test.for(
    Object.entries({
      'with singular names': {},
      'with plural names': {
        PartType0: { InternalEnergy: undefined, InternalEnergies: gas.internalEnergy },
      },
      "with Gadget-3's names": {
        PartType0: {
          Velocities: undefined,
          Velocity: gas.velocity,
          Masses: undefined,
          Mass: gas.mass,
        },
      },
      'in float32, IDs too': {
        PartType0: mapDatasets((values) => Float32Array.from(values, Number)),
      },
      'with a MassTable': {
        Header: { MassTable: perType(1 / 64) },
        PartType0: { Masses: undefined },
      },
      'with a vector BoxSize and lists of one': {
        Header: { BoxSize: [1, 1, 1], Time: [0], Dimension: [3] },
      },
      'without IDs': { PartType0: { ParticleIDs: undefined } },
      'with signed 32-bit IDs': { PartType0: { ParticleIDs: Int32Array.from(gas.id, Number) } },
      'with signed 64-bit IDs': { PartType0: { ParticleIDs: BigInt64Array.from(gas.id) } },
      'without counts': { Header: { NumPart_ThisFile: undefined, NumPart_Total: undefined } },
    }),
  )('%s', async ([, groups]) => {
    expect(await read(groups)).toEqual({ found: gas, warnings: [] });
  });

  test('compressed', async () => {
    expect((await read({}, { gzip: true })).found).toEqual(gas);
  });

  test('from h5py: shuffled, big-endian, half precision, after a user block, and virtual', async (context) => {
    const python = needPython(context, 'h5py');
    const cwd = tempFolder();
    await writeForeign(join(cwd, 'plain.h5'), { Header: header, PartType0: datasets });
    const script = `
import h5py
plain = h5py.File('plain.h5')
with h5py.File('odd.h5', 'w', userblock_size=512) as odd, h5py.File('virtual.h5', 'w') as virtual:
    for f in odd, virtual: plain.copy('Header', f)
    odd['Header'].attrs['Code'] = 'a string of variable length'
    for name, data in plain['PartType0'].items():
        kind = {'Coordinates': '>f8', 'Velocities': '<f2', 'ParticleIDs': '>u4'}.get(name, '>f4')
        odd.create_dataset('PartType0/' + name, data=data[:].astype(kind), shuffle=True, compression='gzip', fletcher32=True)
        layout = h5py.VirtualLayout(data.shape, data.dtype)
        layout[:] = h5py.VirtualSource(data)
        virtual.require_group('PartType0').create_virtual_dataset(name, layout)
`;
    execFileSync(python, ['-c', script], { cwd });
    expect(await readParticles(join(cwd, 'odd.h5'))).toEqual(gas);
    expect(await readParticles(join(cwd, 'virtual.h5'))).toEqual(gas);
  });
});

test('the entropy flag, pressure and 64-bit IDs are kept for what they are', async () => {
  const flagged = (await read({ Header: { Flag_Entropy_ICs: 1 } })).found;
  expect([flagged.entropy, flagged.internalEnergy]).toEqual([gas.internalEnergy, undefined]);
  const ParticleIDs = gas.id.map((id) => id + 2n ** 63n);
  const { found } = await read({
    PartType0: { InternalEnergy: undefined, Pressure: gas.mass, ParticleIDs },
  });
  expect([found.pressure, found.internalEnergy, found.id]).toEqual([
    gas.mass,
    undefined,
    ParticleIDs,
  ]);
});

test('flat data is recognised and said so, unless ndim decides', async () => {
  const Coordinates = tube([8, 8]).position.map((x, k) => (k % 3 === 2 ? 0.5 : x));
  const flat = await read({ PartType0: { Coordinates } });
  expect(flat.found.dimension).toBe(2);
  expect(flat.warnings).toEqual([expect.stringMatching(/the same z: it is taken as 2D/)]);
  expect(
    (await read({ PartType0: { Coordinates } }, { parameters: { ndim: 3 } })).found.dimension,
  ).toBe(3);
});

test.for([
  [
    {
      PartType1: { Coordinates: gas.position },
      Header: { NumPart_Total: perType(64, 64, 0, 0, 7) },
    },
    /PartType1, PartType4, left out/,
  ],
  [{ Header: { Redshift: 3, Time: 0.25 } }, /cosmological/],
  [{ Cosmology: { 'Cosmological run': [1] } }, /cosmological/],
  [{ PartType0: { Velocities: undefined } }, /at rest/],
  [{ Header: { BoxSize: 0 } }, /states no box/],
  [
    { PartType0: { Coordinates: tube([4, 4, 4], { size: [1, 0.25, 1] }).position } },
    /along y.*box_size/,
  ],
] as const)('what is left out or assumed is named: %#', async ([groups, message]) => {
  expect((await read(groups)).warnings).toEqual([expect.stringMatching(message)]);
});

test.for([
  [
    { PartType0: { Masses: gas.mass.slice(1) } },
    /PartType0\/Masses has the shape 63, but with 64 rows/,
  ],
  [{ PartType0: { Masses: undefined } }, /neither PartType0\/Masses nor/],
  [{ PartType0: { Coordinates: undefined } }, /no Coordinates; it has InternalEnergy/],
  [{ PartType0: { ParticleIDs: new Int32Array(64).fill(-1) } }, /row 0 of ParticleIDs is -1/],
  [{ Header: { NumPart_ThisFile: perType(2e9) } }, /claims 2000000000 gas particles/],
  [{ Header: { NumPart_Total_HighWord: perType(1) } }, /claims 4294967360 gas particles/],
  [{ Header: { NumFilesPerSnapshot: 2 } }, /one of 2 files/],
  [{ Header: { Dimension: 4 } }, /Header\/Dimension is 4/],
  [{ Header: { BoxSize: NaN } }, /Header\/BoxSize is NaN/],
  [{ Header: { Time: Infinity } }, /Header\/Time is Infinity/],
  [
    { Header: { Code: 'meshless-hydro', FormatVersion: 2 } },
    /FormatVersion is 2, but this release reads.*version 1/,
  ],
] as const)('a bad file is refused by name: %#', async ([groups, message]) => {
  await expect(read(groups)).rejects.toThrow(message);
  await expect(read(groups)).rejects.toThrow(InputError);
});

test.for([
  [2e7, {}, /claims 20000000 particles, more than its \d+ bytes can hold/],
  [1e12, { Virtual: 1 }, /claims 1000000000000 particles, more than/],
] as const)(
  'a small file whose datasets claim %d rows is refused at once',
  async ([rows, Header, message]) => {
    const path = await writeForeign(join(tempFolder(), 'huge.h5'), { Header });
    const file = new File(path, 'a');
    const empty = {
      data: new Float64Array(0),
      shape: [0, 3],
      maxshape: [null, 3],
      chunks: [16, 3],
    };
    file
      .create_group('PartType0')
      .create_dataset({ name: 'Coordinates', ...empty })
      .resize([rows, 3]);
    file.close();
    await expect(readParticles(path)).rejects.toThrow(message);
  },
);

test('a truncated file is refused', async () => {
  const path = await writeForeign(join(tempFolder(), 'cut.h5'), {
    Header: header,
    PartType0: datasets,
  });
  writeFileSync(path, readFileSync(path).subarray(0, -100));
  await expect(readParticles(path)).rejects.toThrow(/cut.h5 is truncated/);
});

describe('a set of files', () => {
  async function writeSet() {
    const folder = tempFolder();
    for (const [index, [start, end]] of [
      [0, 40],
      [40, 40],
      [40, 64],
    ].entries()) {
      const PartType0 = mapDatasets((values) =>
        values.slice((start * values.length) / 64, (end * values.length) / 64),
      );
      const Header = { ...header, NumFilesPerSnapshot: 3, NumPart_ThisFile: perType(end - start) };
      await writeForeign(
        join(folder, `s.${index}.hdf5`),
        end > start ? { Header, PartType0 } : { Header },
      );
    }
    return folder;
  }

  test('is read whole, by the name of any part or of the set', async () => {
    const folder = await writeSet();
    for (const name of ['s.0.hdf5', 's.1.hdf5', 's.hdf5', 's']) {
      expect(await readParticles(join(folder, name))).toEqual(gas);
    }
    rmSync(join(folder, 's.2.hdf5'));
    await expect(readParticles(join(folder, 's'))).rejects.toThrow(/s\.2\.hdf5 is missing/);
  });

  test('gives a range of rows, with the dimension of the whole', async () => {
    // These rows all lie in one plane.
    const rows = (count: number) => ({ start: count / 2, end: count / 2 + 16 });
    const slice = await readParticles(join(await writeSet(), 's'), { rows });
    expect(slice).toMatchObject({
      count: 16,
      dimension: 3,
      id: gas.id.slice(32, 48),
      position: gas.position.slice(96, 144),
    });
  });
});

test("SWIFT's snapshot has the totals that h5py finds in it", async (context) => {
  const { warn, warnings } = listener();
  const found = await readParticles(needData(context, 'swift/sod-small-snapshot.hdf5'), { warn });
  const { totals, ranges } = surveyOf(found);
  expect(found).toMatchObject({
    count: 5760,
    dimension: 3,
    time: 0.2,
    gamma: 5 / 3,
    box: { size: [2, 0.8, 0.8] },
  });
  expect(found.id[0]).toBe(514n);
  expect(totals.mass).toBeCloseTo(0.720000034, 8);
  expect(totals.energy).toBeCloseTo(1.05857593, 7);
  expect(ranges.density.mean).toBeCloseTo(0.757626197, 8);
  expect(ranges['support radius'].mean).toBeCloseTo(1.825742 * 0.0711095725, 7);
  expect(warnings).toEqual([]);
});
