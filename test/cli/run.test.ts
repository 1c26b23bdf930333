import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { Particles } from '../../src/core/state.ts';
import { readStateFile } from '../../src/io/formats.ts';
import { hydro, hydroJson } from '../support/cli.ts';
import { outputIn } from '../support/faults.ts';
import { readParticles, runnable, tube } from '../support/gas.ts';
import { needData, needPython } from '../support/needs.ts';

test('a run writes its snapshots, totals, step log and result', async () => {
  const { cwd, run, inOut } = await runnable(
    'tmax = 0.1\ndt_out = 0.03\nverbose = 1\nnstep_log = 5',
  );
  const { status, stdout, stderr } = await hydro(run('--json'), { cwd });
  expect(status).toBe(0);
  const { steps, time, updates, snapshots, drift, stepSeconds } = JSON.parse(stdout);
  expect([time, updates]).toEqual([0.1, 64 * steps]);
  expect(stepSeconds).toBeGreaterThan(0);
  expect(Math.max(drift.mass, drift.momentum, drift.energy)).toBeLessThan(1e-6);

  expect(snapshots).toEqual([0, 1, 2, 3, 4].map((k) => join('out', `s-000${k}.h5`)));
  const files = await Promise.all(snapshots.map((path: string) => readStateFile(join(cwd, path))));
  expect(files.map(({ state }) => state.time)).toEqual([0, 0.03, 0.06, 0.09, 0.1]);
  expect(files[4]).toMatchObject({
    steps,
    parameters: { solver: 'MFC', kernel: 'CUBIC_SPLINE', tmax: 0.1 },
  });
  expect(files[4].state.id).toEqual(tube().id);

  const logged = stderr
    .split('\n')
    .map((line) => line.trim().split(/ +/).map(Number))
    .filter(([step]) => step > 0);
  expect(logged.map(([step]) => step / 5)).toEqual(
    Array.from({ length: Math.floor(steps / 5) }, (_, k) => k + 1),
  );
  expect(logged[0][3]).toBe(1);

  const [heading, ...rows] = readFileSync(inOut('s-totals.csv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const last = Object.fromEntries(heading.map((name, k) => [name, Number(rows.at(-1)![k])]));
  expect(last).toMatchObject({ step: steps, time: 0.1, mass: 1, drift_energy: drift.energy });
  expect(last.energy).toBeCloseTo(1.25 + 0.25 ** 2 / 4, 6);
});

test('a snapshot starts a new run, but no run writes over another or over its input', async () => {
  const { cwd, run, inOut } = await runnable('tmax = 0.02\ndt_out = 0.01');
  await hydroJson(run(), { cwd });
  const before = outputIn(inOut('.'));
  const fromSnapshot = (...more: string[]) => run(...more).with(2, 'out/s-0002.h5');
  for (const [args, message] of [
    [run(), /s-0000.h5 is already there.*--force/],
    [fromSnapshot('--force', '--set', 'tmax=1'), /its own input/],
    [fromSnapshot('--out', 'next'), /already at t = 0.02.*tstart = 0/],
    [run('--force', '--set', 'ccfl=2'), /--set: ccfl cannot be "2"/],
  ] as const) {
    expect(await hydro(args, { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  }
  expect(outputIn(inOut('.'))).toEqual(before);

  const next = await hydroJson(
    fromSnapshot('--out', 'next', '--set', 'tmax=0.03', '--set', 'basename=a b/é'),
    { cwd },
  );
  expect(next).toMatchObject({
    time: 0.03,
    snapshots: ['next/a b/é-0000.h5', 'next/a b/é-0001.h5'],
  });
  expect((await hydro(run('--force', '--set', 'dt_out=1'), { cwd })).stderr).toMatch(
    /from out.s-0002.h5 on are left from an earlier run/,
  );
});

test('a table gives the same run as HDF5, and so do bad smoothing lengths and positions a box away', async () => {
  const gas = tube();
  const rows = [...gas.mass].map((m, k) => [
    gas.position[3 * k] - (k % 3),
    gas.velocity[3 * k],
    m,
    gas.internalEnergy![k],
    [0, 1000][k % 2],
  ]);
  const { cwd, run, inOut } = await runnable('tmax = 0.02\nbox_size = 1', gas);
  writeFileSync(join(cwd, 'ic.csv'), ['x,vx,m,u,h', ...rows].join('\n'));
  await hydroJson(run(), { cwd });
  const { stderr } = await hydro(run('--out', 'table').with(2, 'ic.csv'), { cwd });
  expect(stderr).toContain('warning: ic.csv: wrapped 42 particles into the periodic box [0, 1].\n');
  expect(outputIn(join(cwd, 'table'))).toEqual(outputIn(inOut('.')));
});

describe('is refused with status 2 before anything is written', () => {
  const spoilt = (
    field: 'position' | 'velocity' | 'mass' | 'internalEnergy',
    index: number,
    value: number,
  ) => {
    const gas = tube();
    gas[field]![index] = value;
    return gas;
  };
  const cases: [string, Particles, RegExp, string[]?][] = [
    ['tmax = 1', spoilt('velocity', 9, NaN), /ic.h5: particle ID 4 has velocity x = NaN/],
    ['tmax = 1', spoilt('position', 3, Infinity), /particle ID 2 has position x = Infinity/],
    ['tmax = 1', spoilt('mass', 5, 0), /particle ID 6 has mass = 0, which must be positive/],
    ['tmax = 1', spoilt('internalEnergy', 5, -1), /particle ID 6 has internal energy = -1/],
    ['tmax = 1', spoilt('position', 0, 1.5 / 64), /ic.h5: Particle IDs 1 and 2 coincide/],
    [
      'tmax = 1\nboundary = reflective',
      spoilt('position', 6, -0.5),
      /ID 3 has x = -0.5, on or outside the walls/,
    ],
    ['tmax = 1', tube([3]), /too few particles/],
    [
      'tmax = 1',
      { ...tube(), internalEnergy: undefined },
      /no internal energy, pressure or entropy/,
    ],
    ['', tube(), /set tmax or nsteps/],
    [
      'tmax = 1\ndt_out = 1e-9',
      tube(),
      /line 3: dt_out asks for .* snapshots, and the limit is 10000/,
    ],
    ['tmax = 1\nndim = 2', tube(), /line 3: ndim = 2, but the initial conditions are 1D/],
    ['tmax = 1', tube(), /Cannot write in the folder ic.h5.out/, ['--out', 'ic.h5/out']],
    ['tmax = 1', tube(), /--threads.*whole number/, ['--threads', '0']],
  ];
  test.for(cases)('%#', async ([parameters, gas, message, more = []]) => {
    const { cwd, run, inOut } = await runnable(parameters, gas);
    const { status, stdout, stderr } = await hydro(run('--json', ...more), { cwd });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect([status, JSON.parse(stdout).status]).toEqual([2, 2]);
    expect(existsSync(inOut('.')) ? outputIn(inOut('.')) : {}).toEqual({});
  });

  test.for([
    ['ic.h5', 'params.txt', /arguments look swapped/],
    ['ic.csv', 'params.txt', /arguments look swapped/],
    ['params.txt', 'params.txt', /params.txt is in none of the formats/],
    ['params.txt', 'gone.h5', /Cannot read gone.h5: there is no such file/],
    ['.', 'ic.h5', /it is a folder/],
  ] as const)('hydro run %s %s', async ([parameters, ic, message]) => {
    const { cwd } = await runnable('tmax = 1');
    writeFileSync(join(cwd, 'ic.csv'), 'x,m,p\n0,1,1');
    expect(await hydro(['run', parameters, ic], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

test('a run that fails names the time and the particle, and keeps the state and the checkpoint', async () => {
  const { cwd, run, inOut } = await runnable('tmax = 1\nforce_dt = 0.1');
  const { status, stderr } = await hydro(run(), { cwd });
  expect(status).toBe(1);
  expect(stderr).toMatch(/At t = 0, particle ID \d+ .*force_dt.* last state is in out.s-failed.h5/);
  expect((await readParticles(inOut('s-failed.h5'))).count).toBe(64);
  const mended = await hydroJson(
    ['resume', 'out', '--set', 'force_dt=0.001', '--set', 'tmax=0.01'],
    { cwd },
  );
  expect(mended).toMatchObject({ steps: 10, time: 0.01 });
});

test("SWIFT's snapshot runs on from its own time", async (context) => {
  const snapshot = needData(context, 'swift/sod-small-snapshot.hdf5');
  const { cwd, run, inOut } = await runnable('tmax = 0.22');
  const { time, drift } = await hydroJson(run().with(2, snapshot), { cwd });
  expect(time).toBe(0.22);
  expect(drift.energy).toBeLessThan(1e-6);
  // The same kernel and eta give SWIFT's own densities, within its tolerance on h.
  const [theirs, ours] = await Promise.all(
    [snapshot, inOut('s-0000.h5')].map((path) => readParticles(path)),
  );
  expect(ours.id).toEqual(theirs.id);
  expect(
    Math.max(...ours.density!.map((rho, k) => Math.abs(rho / theirs.density![k] - 1))),
  ).toBeLessThan(0.02);
});

test('h5py and yt open snapshots in 1, 2 and 3 dimensions, also of an oblong or shifted box', async (context) => {
  const python = needPython(context, 'h5py', 'yt');
  const shifted = tube([16, 16]);
  const gases = [
    tube(),
    {
      ...shifted,
      position: shifted.position.map((x) => x - 0.5),
      box: { ...shifted.box, origin: [-0.5, -0.5, 0] as const },
    },
    tube([16, 8, 8], { size: [2, 1, 1] }),
  ];
  const paths = [];
  for (const gas of gases) {
    const { cwd, run, inOut } = await runnable('tmax = 0.001\nsolver = SPH', gas);
    await hydroJson(run(), { cwd });
    paths.push(inOut('s-0001.h5'));
  }
  const script = `
import json, sys, h5py, yt
yt.set_log_level(50)
found = []
for path in sys.argv[1:]:
    f = h5py.File(path)
    data = yt.load(path).all_data()
    found.append([f['Header'].attrs['Time'], json.loads(f['Header'].attrs['Parameters'])['solver'],
                  f['PartType0/Masses'][:].sum(), float(data['PartType0', 'Masses'].sum()), len(data['gas', 'density'])])
print(json.dumps(found))`;
  const found = JSON.parse(execFileSync(python, ['-c', script, ...paths], { encoding: 'utf8' }));
  expect(found).toEqual(gases.map(({ count }) => [0.001, 'SPH', 1, 1, count]));
});

test.for([
  ['open', /not periodic, so the ends are open/],
  ['reflective', /comes from a run with reflective ends, but this run is periodic/],
] as const)(
  'a new run from the snapshot of one with %s ends says what its own are',
  async ([ends, warning]) => {
    const { cwd, run } = await runnable('nsteps = 1');
    await hydroJson(run('--set', `boundary=${ends}`), { cwd });
    const { stderr } = await hydro(['run', 'params.txt', 'out/s-0001.h5', '--threads', '1'], {
      cwd,
    });
    expect(stderr).toMatch(warning);
  },
);
