/** What other codes' files say of themselves, and the odd ways in which they store it. */
import fs, { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ready } from 'h5wasm/node';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { InputError } from '../../src/core/errors.ts';
import { prepare } from '../../src/simulation/prepare.ts';
import { tempFolder } from '../support/folders.ts';
import { listener, readParticles, tube } from '../support/gas.ts';
import { madeWithH5py } from '../support/python.ts';
import { gadgetFile } from './foreign-gadget.ts';
import { writeForeign } from './foreign-hdf5.ts';

const gas = tube([4, 4, 4]);
const datasets = {
  Coordinates: gas.position,
  Velocities: gas.velocity,
  Masses: gas.mass,
  InternalEnergy: gas.internalEnergy,
};

async function prepared({ Header = {}, PartType0 = {}, ...others }, parameters = {}) {
  const groups = {
    Header: { BoxSize: 1, ...Header },
    PartType0: { ...datasets, ...PartType0 },
    ...others,
  };
  const path = await writeForeign(join(tempFolder(), 'ic.hdf5'), groups);
  const { warn, warnings } = listener();
  return {
    ...prepare(await readParticles(path, { warn, parameters }), parameters, { warn }),
    warnings,
  };
}

describe('gamma', () => {
  test.for([1.4, '1.4', '(7.0/5.0)'])('is read from the build option GAMMA = %s', async (GAMMA) => {
    expect((await prepared({ Config: { GAMMA } })).parameters.gamma).toBe(1.4);
  });

  test('of an isothermal build is not taken for 5/3', async () => {
    await expect(prepared({ Config: { ISOTHERM_EQS: '' } })).rejects.toThrow(/eos = isothermal/);
  });

  test('that only the pressures show draws a warning', async () => {
    const PartType0 = {
      Density: new Float64Array(64).fill(2),
      Pressure: gas.internalEnergy!.map((u) => 0.4 * 2 * u),
    };
    expect((await prepared({ PartType0 })).warnings).toEqual([
      expect.stringMatching(/fit gamma = 1.4, .* takes 1.666667/),
    ]);
    expect((await prepared({ PartType0 }, { gamma: 1.4 })).warnings).toEqual([]);
  });
});

test("AREPO's and Gadget-4's build options give the dimension and an oblong box", async () => {
  const arepo = await prepared({ Config: { TWODIMS: '', LONG_X: 3, REFLECTIVE_Y: 1 } });
  expect(arepo.initial).toMatchObject({ dimension: 2, box: { size: [3, 1, 1] } });
  expect(arepo.warnings).toEqual([expect.stringMatching(/not periodic along y.*Set boundary_y/)]);
  const gadget4 = await prepared({ Header: { BoxSize: 4 }, Config: { LONG_Y_BITS: 2 } });
  expect(gadget4.initial.box.size).toEqual([4, 1, 4]);
});

describe('gas that is not periodic', () => {
  test.for([
    { RuntimePars: { PeriodicBoundariesOn: 0 } },
    { Parameters: { 'InitialConditions:periodic': '0' } },
    { Parameters: { ArtBulkViscConst: 1 }, Config: { SELFGRAVITY: '' } },
    { Header: { BoxSize: 0 } },
  ])('has open ends unless the user says otherwise: %#', async (groups) => {
    const { parameters, warnings } = await prepared(groups);
    expect(parameters.boundary_z).toEqual(['open', 'open']);
    expect(warnings.at(-1)).toMatch(/not periodic, so the ends are open/);
    expect((await prepared(groups, { boundary: ['periodic'] })).parameters.boundary_z).toEqual([
      'periodic',
      'periodic',
    ]);
  });

  test('is not assumed where the user gives the box, or the file is silent', async () => {
    const boxed = await prepared({ Header: { BoxSize: 0 } }, { box_size: [1] });
    const silent = await prepared({ Header: { BoxSize: undefined } });
    expect([boxed, silent].map(({ parameters }) => parameters.boundary_x![0])).toEqual([
      'periodic',
      'periodic',
    ]);
    expect(silent.warnings).toEqual([expect.stringMatching(/It is periodic.*boundary = open/)]);
  });
});

test('a sound file with numbers that cannot be held is not called corrupt', async (context) => {
  const folder = madeWithH5py(
    context,
    `
write('attribute.h5', gas, Header=dict(Time=np.longdouble(1)))
del gas['ParticleIDs']
write('wide.h5', gas)
with h5py.File('wide.h5', 'r+') as f:
    kind = h5py.h5t.STD_U64LE.copy(); kind.set_precision(128)
    h5py.h5d.create(f['PartType0'].id, b'ParticleIDs', kind, h5py.h5s.create_simple((64,)))
`,
  );
  await expect(readParticles(join(folder, 'wide.h5'))).rejects.toThrow(
    /PartType0\/ParticleIDs holds integers of 16 bytes/,
  );
  await expect(readParticles(join(folder, 'attribute.h5'))).rejects.toThrow(
    /cannot be read: the attribute Header\/Time has numbers of 16 bytes/,
  );
});

describe('a virtual file', () => {
  const parts = `
def virtual(name, sources, rows=64):
    layout = h5py.VirtualLayout((rows, *gas[name].shape[1:]), gas[name].dtype)
    n = len(gas[name]) // len(sources)
    for k, path in enumerate(sources): layout[k * n:(k + 1) * n] = h5py.VirtualSource(path, 'PartType0/' + name, (n, *gas[name].shape[1:]))
    return layout
paths = [f'part{k}.h5' for k in range(4)]
def join(rows):
    for k, path in enumerate(paths): write(path, {name: np.split(values, 4)[k] for name, values in gas.items()})
    write('all.h5', {name: virtual(name, paths, rows) for name in gas})
`;

  test('is read part by part, also where inode numbers are too large for a float64', async (context) => {
    const folder = madeWithH5py(context, `${parts}join(64)`);
    const inodes = [0, 1, 2, 3].map((k) => statSync(join(folder, `part${k}.h5`)).ino);
    const { fstatSync } = fs;
    const asOnLustre = vi.spyOn(fs, 'fstatSync').mockImplementation((descriptor, options) => {
      const stats = fstatSync(descriptor, options);
      const k = inodes.indexOf(Number(stats.ino));
      if (k >= 0) stats.ino = (options?.bigint ? BigInt : Number)(2n ** 57n + BigInt(k));
      return stats;
    });
    onTestFinished(() => asOnLustre.mockRestore());
    const { internalEnergy } = await readParticles(join(folder, 'all.h5'));
    expect([...internalEnergy!]).toEqual(Array.from({ length: 64 }, (_, row) => row + 1));
  });

  test('is refused if a source is missing or too short', async (context) => {
    const folder = madeWithH5py(
      context,
      `${parts}join(64)\nwrite('short.h5', {name: virtual(name, paths, 80) for name in gas})`,
    );
    await expect(readParticles(join(folder, 'short.h5'))).rejects.toThrow(
      /its sources hold only 192 of its 240 values/,
    );
    rmSync(join(folder, 'part2.h5'));
    await expect(readParticles(join(folder, 'all.h5'))).rejects.toThrow(
      /Coordinates is virtual, and its source part2.h5 is missing/,
    );
  });

  test('may hold far more than its own size could', async (context) => {
    const folder = madeWithH5py(
      context,
      `${parts}gas = dict(Coordinates=np.ones((2**21, 3), 'f2'), Masses=np.ones(2**21, 'u1'))\njoin(2**21)`,
    );
    expect(statSync(join(folder, 'all.h5')).size * 1032).toBeLessThan(4 * 2 ** 21);
    const rows = (count: number) => ({ start: count - 2, end: count });
    expect((await readParticles(join(folder, 'all.h5'), { rows })).mass).toEqual(
      Float64Array.of(1, 1),
    );
  });

  test('whose list of sources is damaged takes no gigabytes, and spoils no later read', async (context) => {
    const folder = madeWithH5py(context, `${parts}join(64)`);
    const bytes = fs.readFileSync(join(folder, 'all.h5'));
    // The number of sources follows a version byte, at the start of the global heap's first object.
    bytes.writeUInt32LE(4e6, bytes.indexOf('GCOL') + 33);
    writeFileSync(join(folder, 'bad.h5'), bytes);
    await expect(readParticles(join(folder, 'bad.h5'))).rejects.toThrow(
      /far more memory than its size warrants/,
    );
    expect((await readParticles(join(folder, 'all.h5'))).internalEnergy![63]).toBe(64);
  });
});

test('a file that sends the library into a loop without end is refused', async (context) => {
  const folder = madeWithH5py(
    context,
    `write('ic.h5', gas, Header=dict(Code='of variable length'))`,
  );
  const bytes = fs.readFileSync(join(folder, 'ic.h5'));
  // The heap's first object becomes free space of no size, which the library never gets past.
  writeFileSync(
    join(folder, 'bad.h5'),
    bytes.fill(0, bytes.indexOf('GCOL') + 16, bytes.indexOf('GCOL') + 32),
  );
  await expect(readParticles(join(folder, 'bad.h5'))).rejects.toThrow(/does not get to its end/);
  expect((await readParticles(join(folder, 'ic.h5'))).count).toBe(64);
});

describe("Phantom's dumps", () => {
  const dump = `
def dump(path, header={}, **changes):
    with h5py.File(path, 'w') as f:
        f.create_group('header').update(dict(dict(time=2.0, gamma=1.66666667, hfact=1.2, ieos=2, massoftype=[2.0, 0, 3.0], udist=1e16, umass=2e33, utime=1e11,
            xmin=0, ymin=0, zmin=0, xmax=2, ymax=1, zmax=1), **header))
        particles = dict(dict(xyz=x, vxyz=0 * x, u=gas['InternalEnergy'], h=np.full(64, 0.6, 'f4'), itype=np.ones(64, 'i1')), **changes)
        f.create_group('particles').update({name: values for name, values in particles.items() if values is not None})
`;

  test('give the living gas, with its masses by type, its units and its box', async (context) => {
    const folder = madeWithH5py(
      context,
      `${dump}dump('d.h5', dict(nptmass=1), itype=np.array([7, 1, 3] + [1] * 61, 'i1'), h=np.array([0.6] * 3 + [-0.6] + [0.6] * 60), label=np.arange(64))`,
    );
    const { warn, warnings } = listener();
    const found = await readParticles(join(folder, 'd.h5'), { warn });
    expect(found).toMatchObject({
      count: 62,
      time: 2,
      gamma: 5 / 3,
      box: { size: [2, 1, 1] },
      units: { length: 1e16, mass: 2e33, velocity: 1e5 },
    });
    const start = (values) => Array.from(values.slice(0, 3), Number);
    expect(
      [
        found.id,
        found.internalEnergy,
        found.mass,
        found.density,
        found.held,
        found.extras!.label.values,
      ].map(start),
    ).toEqual([
      [2, 3, 5],
      [2, 3, 5],
      [2, 3, 2],
      [16, 24, 16],
      [0, 1, 0],
      [1, 2, 4],
    ]);
    expect(warnings[0]).toMatch(
      /1 particle of dust.*1 accreted particle, 1 sink particle, left out/,
    );
    const share = await readParticles(join(folder, 'd.h5'), { rows: () => ({ start: 1, end: 4 }) });
    expect(share.position).toEqual(found.position.slice(3, 12));
  });

  test('beyond their bounds are not periodic, and isothermal ones give their sound speed', async (context) => {
    const folder = madeWithH5py(
      context,
      `${dump}dump('d.h5', dict(xmax=0.5, ieos=1, gamma=1.0, RK2=0.06), u=None)`,
    );
    const { warn, warnings } = listener();
    expect((await readParticles(join(folder, 'd.h5'), { warn })).isolated).toBe(true);
    expect(warnings[0]).toMatch(/eos = isothermal and sound_speed = 0.2\./);
  });

  test('in its own binary format are named, with the way to convert them', async () => {
    const folder = tempFolder({
      dump_00000: new Uint8Array(Int32Array.of(24, 60769, 0, 0).buffer),
    });
    await expect(readParticles(join(folder, 'dump_00000'))).rejects.toThrow(
      /Phantom's own binary format.*splash to ascii/,
    );
  });
});

describe("Gadget's binary files", () => {
  const blocks = {
    POS: gas.position,
    VEL: gas.velocity,
    ID: gas.id,
    MASS: gas.mass,
    U: gas.internalEnergy!,
  };
  const whole = gadgetFile({ counts: [64] }, blocks);
  async function read(bytes: Uint8Array) {
    const { warn, warnings } = listener();
    return {
      found: await readParticles(join(tempFolder({ ic: bytes }), 'ic'), { warn }),
      warnings,
    };
  }

  test('give the gas, its entropy if flagged, and name the blocks that are not known', async () => {
    expect(await read(whole)).toEqual({ found: gas, warnings: [] });
    const { found, warnings } = await read(
      gadgetFile({ counts: [64], entropy: 1, box: 0 }, { ...blocks, ODD: [1, 2] }, { format: 2 }),
    );
    expect(found).toMatchObject({ entropy: gas.internalEnergy, isolated: true });
    expect(warnings[0]).toMatch(/also has the block ODD, left out/);
  });

  test.for([
    [whole.subarray(0, -9), /truncated or corrupt: the block at byte 2344/],
    [gadgetFile({ counts: [2e9] }, blocks), /POS has 768 bytes.*2000000000 particles/],
    [gadgetFile({ counts: [64] }, { POS: gas.position }), /has no block VEL/],
    [gadgetFile({ counts: [0, 64] }, blocks), /has no gas particles/],
    [
      gadgetFile({ counts: [64], files: 2 }, blocks),
      /one of 2 files, which must be named NAME.0, /,
    ],
  ] as const)('are refused by name: %#', async ([bytes, message]) => {
    await expect(read(bytes)).rejects.toThrow(message);
    await expect(read(bytes)).rejects.toThrow(InputError);
  });
});

test('common storage is read without the library, which still judges what is damaged', async (context) => {
  const folder = madeWithH5py(
    context,
    `
write('ic.h5', dict(Masses=gas['Masses'], ParticleIDs=gas['ParticleIDs']))
with h5py.File('ic.h5', 'r+') as f:
    f.create_dataset('PartType0/Coordinates', data=x, chunks=(1, 2), shuffle=True, compression='gzip', fletcher32=True)
    f.create_dataset('PartType0/InternalEnergy', data=np.full(64, 1234.5, 'f4'), chunks=(48,), fletcher32=True)
`,
  );
  const path = join(folder, 'ic.h5');
  const asked = vi.spyOn(await ready, 'get_dataset_data');
  onTestFinished(() => asked.mockRestore());
  const found = await readParticles(path, { rows: () => ({ start: 47, end: 50 }) });
  expect([...found.position.slice(3, 6), ...found.internalEnergy!]).toEqual([
    0.875, 0.125, 0.125, 1234.5, 1234.5, 1234.5,
  ]);
  expect(asked).not.toHaveBeenCalled();

  const bytes = fs.readFileSync(path);
  bytes[bytes.indexOf(new Uint8Array(Float32Array.of(1234.5).buffer))] ^= 1;
  writeFileSync(path, bytes);
  await expect(readParticles(path)).rejects.toThrow(/ic.h5 is corrupt/);
});
