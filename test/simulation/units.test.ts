import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { prepare } from '../../src/simulation/prepare.ts';
import { parseUnit, unitText } from '../../src/simulation/units/names.ts';
import { hydro, hydroJson } from '../support/cli.ts';
import { listener, readParticles, runnable, tube } from '../support/gas.ts';
import { needPython } from '../support/needs.ts';

const [pc, Msun] = [(648000 / Math.PI) * 1.495978707e13, 1.98841e33];
const cloud = { length: pc, mass: Msun, velocity: 1e5 };
const byName = 'unit_length = pc\nunit_mass = Msun\nunit_velocity = km/s';

test.for([
  ['kpc', 1e3 * pc, { length: 1 }],
  ['1e10 M_sun', 1e10 * Msun, { mass: 1 }],
  ['km s^-1', 1e5, { length: 0, velocity: 1 }],
  ['erg/g', 1, { mass: 0, velocity: 2 }],
  ['(km/s)²', 1e10, { velocity: 2 }],
  ['kg m-3', 1e-3, { mass: 1, length: -3 }],
] as const)('%s is read', ([text, cgs, powers]) => {
  expect(parseUnit(text)).toMatchObject({ powers });
  expect(parseUnit(text)!.cgs / cgs).toBeCloseTo(1, 14);
});

test('units are written as astronomers write them', () => {
  const gadget = { length: 3.085678e21, mass: 1.989e43, velocity: 1e5 };
  expect(unitText(gadget, { mass: 1, length: -3 })).toBe('1e10 Msun/kpc³');
  expect(unitText(cloud, { mass: 1, length: -2, velocity: 2 })).toBe('Msun (km/s)²/pc²');
  expect(unitText(cloud, { length: 1, velocity: -1 })).toBe('0.9778 Myr');
  expect(unitText({ length: 1, mass: 1, velocity: 1 }, { velocity: 2 })).toBe('erg/g');
  expect(unitText({ ...cloud, length: 1e16 }, { length: 1 })).toBe('1e16 cm');
});

test('the keys label the numbers, and convert them only if asked', () => {
  const gas = { ...tube([4, 4], { pressure: 3 }), time: 2, units: cloud };
  const { warn, warnings } = listener();
  const labelled = prepare(gas, { unit_length: 'kpc' }, { warn }).initial;
  expect([labelled.box.size[0], labelled.units!.length]).toEqual([1, 1e3 * pc]);
  expect(warnings).toEqual([
    expect.stringMatching(/in pc, Msun, km\/s, but .* in kpc.*convert_units/),
  ]);

  const converted = prepare(
    gas,
    { unit_length: '0.5 pc', unit_velocity: '10 km/s', convert_units: true },
    {},
  ).initial;
  // In 2D a pressure is an energy per area.
  const found = [
    converted.box.size[0],
    converted.velocity[0],
    converted.time,
    converted.pressure![0],
  ];
  [2, 0.025, 40, 3 / 400].forEach((exact, k) => expect(found[k] / exact).toBeCloseTo(1, 14));
  expect(() => prepare(tube(), { unit_length: 'pc' }, {})).toThrow(/unit_mass is needed too/);
  expect(() => prepare(tube(), { unit_length: 'Msun' }, {})).toThrow(
    /unit_length cannot be "Msun"/,
  );
});

test.for(['hdf5', 'swift', 'text'])(
  'units last through a resume into %s snapshots',
  async (format) => {
    const { cwd, run } = await runnable(`${byName}\nnsteps = 1\noutput_format = ${format}`);
    await hydroJson(run(), { cwd });
    const { snapshots } = await hydroJson(
      ['resume', 'out', '--set', 'nsteps=2', '--threads', '1'],
      { cwd },
    );
    expect((await readParticles(join(cwd, snapshots[2]))).units).toEqual(cloud);
    expect((await hydro(['info', 'out/s.checkpoint'], { cwd })).stdout).toMatch(
      /Units +pc, Msun, km\/s/,
    );
  },
);

test('info and plots show them', async () => {
  const { cwd, run } = await runnable(`${byName}\ntmax = 0.05`, tube([16, 16]));
  await hydroJson(run(), { cwd });
  const { stdout } = await hydro(['info', 'out/s-0001.h5', '--threads', '1'], { cwd });
  expect(stdout).toMatch(/Units +pc, Msun, km\/s.*\nTime +0.05 \(0.04889 Myr\)/);
  const lettering = async (...args: string[]) => {
    await hydroJson(['plot', ...args, '-o', 'a.svg'], { cwd });
    return readFileSync(join(cwd, 'a.svg'), 'utf8');
  };
  expect(await lettering('out/s-0001.h5', '--pixels', '16')).toMatch(
    /^(?=.*y \[pc\])(?=.*density \[Msun\/pc²\])(?=.*0.04889 Myr)/s,
  );
  expect(await lettering('out/s-0001.h5', '--profile', 'x')).toContain('internal energy [(km/s)²]');
  expect(await lettering('out/s-totals.csv')).toMatch(
    /^(?=.*time \[0.9778 Myr\])(?=.*total energy \[Msun \(km\/s\)²\])/s,
  );
});

test("yt finds the physical density and time in both layouts, and SWIFT's has what swiftsimio and SWIFT need", async (context) => {
  const python = needPython(context, 'yt', 'h5py');
  const slab = tube([12, 6, 6], {
    size: [12, 6, 6],
    origin: [0, 0, 0],
    mass: 2,
    velocity: undefined,
    internalEnergy: 1.5,
  });
  const { cwd, run } = await runnable(`${byName}\ntmax = 0.5`, slab);
  await hydroJson(run(), { cwd });
  await hydroJson(run('--set', 'output_format=swift', '--set', 'basename=w'), { cwd });
  const script = `
import h5py, json, yt
yt.set_log_level(50)
seen = lambda ds: [float(ds.all_data()['gas', 'density'].to('g/cm**3').mean()), float(ds.current_time.to('s'))]
f = h5py.File('out/w-0001.h5'); gas = f['PartType0']
print(json.dumps(dict(
    yt=[seen(yt.load(f'out/{name}-0001.h5')) for name in 'sw'], names=list(gas), h=gas['SmoothingLengths'][0],
    header={name: f['Header'].attrs[name].tolist() for name in ('BoxSize', 'Time', 'Dimension')},
    time=f['Units'].attrs['Unit time in cgs (U_t)'].tolist(),
    pressure=[gas['Pressures'].attrs[f'U_{unit} exponent'][0] for unit in 'LMtIT'])))`;
  const found = JSON.parse(execFileSync(python, ['-c', script], { cwd }).toString());
  for (const [density, time] of found.yt) {
    expect(density / ((2 * Msun) / pc ** 3)).toBeCloseTo(1, 1);
    expect(time / (0.5 * (pc / 1e5))).toBeCloseTo(1, 12);
  }
  expect(found).toMatchObject({
    header: { BoxSize: [12, 6, 6], Time: [0.5], Dimension: [3] },
    time: [pc / 1e5],
    pressure: [-1, 1, -2, 0, 0],
    h: expect.closeTo(1.2348, 2),
    names: expect.arrayContaining([
      'InternalEnergy',
      'InternalEnergies',
      'SmoothingLength',
      'Densities',
    ]),
  });
});
