import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { File } from 'h5wasm/node';
import { expect, test } from 'vitest';
import { endsIn } from '../../src/io/ends.ts';
import { readStateFile } from '../../src/io/formats.ts';
import { hydro, hydroJson, projectRoot } from '../support/cli.ts';
import { readParticles, runnable, tube } from '../support/gas.ts';
import { expectLabelsFollowIds, labelled } from '../support/labels.ts';

const convert = (from: string, to: string, ...more: string[]) => [
  'convert',
  from,
  '-o',
  to,
  '--threads',
  '1',
  ...more,
];
const units = { length: 3e18, mass: 2e33, velocity: 1e5 };

test("a box that is oblong and off the origin comes back from SWIFT's layout, with all its datasets", async () => {
  const lattice = tube([16, 8], { size: [2, 1], pressure: 2 });
  const box = { origin: [-1, 0, 0], size: [2, 1, 1] } as const;
  const gas = labelled({
    ...lattice,
    box,
    position: lattice.position.map((x, k) => x + box.origin[k % 3]),
    units,
  });
  const { cwd } = await runnable('', gas);
  const { warnings } = await hydroJson(convert('ic.h5', 'w.hdf5', '--format', 'swift'), { cwd });
  expect(warnings.join()).toMatch(/found its internal energies.*moved by Header\/Shift/);
  await hydroJson(convert('w.hdf5', 'back.h5'), { cwd });
  const found = await readParticles(join(cwd, 'back.h5'));
  expect(found).toMatchObject({ box, units, position: gas.position });
  // P = 2 at a density of 1/2.
  expect(found.internalEnergy![0] / 6).toBeCloseTo(1, 2);
  expectLabelsFollowIds(found, gas);
});

test('what a format cannot hold is named', async () => {
  const { cwd } = await runnable(
    '',
    labelled({ ...tube([64], { tracers: { dye: 1 } }), units, time: 3 }),
  );
  const losses = async (name: string) =>
    (await hydroJson(convert('ic.h5', name), { cwd })).warnings.join();
  expect(await losses('a.gadget')).toMatch(
    /the tracer dye; Colour, Flag, Parent; the units.*single precision/,
  );
  expect(await losses('a.out')).toMatch(/the IDs; the tracer dye.*seven digits/);
  expect(await losses('a.csv')).toMatch(/the time \(3\).*states no box/);
  expect(await losses('a.vtu')).toBe('');
});

test('units are converted on request, and a mesh becomes particles where it must', async () => {
  const { cwd } = await runnable('', { ...tube(), units });
  const cgs = ['unit_length=1', 'unit_mass=1e-9', 'unit_velocity=1', 'convert_units=true'].flatMap(
    (each) => ['--set', each],
  );
  expect((await hydro(convert('ic.h5', 'a.gadget2', ...cgs), { cwd })).stderr).toMatch(
    /MASS.*out of the range of single precision/,
  );
  await hydroJson(convert('ic.h5', 'a.gadget2', '--double', ...cgs), { cwd });
  expect((await readParticles(join(cwd, 'a.gadget2'))).mass[0] / (2e42 / 64)).toBeCloseTo(1, 14);

  await hydroJson(convert(join(projectRoot, 'ic/sod-mesh.h5'), 'sod.csv'), { cwd });
  const { mass } = await readParticles(join(cwd, 'sod.csv'));
  expect(mass.reduce((a, b) => a + b)).toBeCloseTo(0.5625, 12);
});

const set = (...settings: string[]) => settings.flatMap((each) => ['--set', each]);

/** `walled` is the first snapshot of a run with walls along x and a periodic y. */
async function walledRun() {
  const { cwd, run } = await runnable('nsteps = 1\nboundary_x = reflective', tube([8, 8]));
  await hydroJson(run(), { cwd });
  const stored = async (name: string) => {
    const file = await readStateFile(join(cwd, name));
    return { ends: endsIn(file).join(' '), isolated: Boolean(file.state.isolated) };
  };
  return { cwd, walled: 'out/s-0000.h5', stored };
}

test("the ends of an axis are its own key's, else those of boundary, else the file's", async () => {
  const { cwd, walled, stored } = await walledRun();
  for (const [settings, ends, isolated = false] of [
    [['gamma=1.4'], 'reflective,reflective periodic,periodic'],
    [['boundary_y=open,inflow'], 'reflective,reflective open,inflow'],
    [['boundary=open', 'boundary_x=periodic'], 'periodic,periodic open,open'],
    [['boundary=1'], 'transmissive,transmissive transmissive,transmissive'],
    [['boundary_x=open', 'boundary_y=open'], '', true],
    [['boundary=periodic'], ''],
  ] as const) {
    for (const format of ['hdf5', 'swift', 'text']) {
      const options = ['--force', '--format', format, ...set(...settings)];
      await hydroJson(convert(walled, 'first', ...options), { cwd });
      await hydroJson(convert('first', 'second.h5', '--force'), { cwd });
      for (const name of ['first', 'second.h5'])
        expect(await stored(name), `${settings} ${format} ${name}`).toEqual({ ends, isolated });
    }
  }
  const lopsided = await hydro(convert(walled, 'a.h5', ...set('boundary_y=periodic,open')), {
    cwd,
  });
  expect(lopsided).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/both ends or neither/),
  });
});

test('walls reach SWIFT as not periodic, and a run from the file is told of them', async () => {
  const { cwd, walled } = await walledRun();
  const options = ['--format', 'swift', ...set('boundary=reflective')];
  const { warnings } = await hydroJson(convert(walled, 'a.h5', ...options), { cwd });
  expect(warnings.join()).toMatch(/SWIFT's one flag.*boundary_y = reflective/);
  const file = new File(join(cwd, 'a.h5'), 'r');
  const flag = file.get('RuntimePars').attrs.PeriodicBoundariesOn.json_value;
  file.close();
  expect(flag).toEqual([0]);

  writeFileSync(join(cwd, 'plain.txt'), 'nsteps = 1');
  const { stderr } = await hydro(['run', 'plain.txt', 'a.h5', '--threads', '1'], { cwd });
  expect(stderr).toMatch(/a.h5 has reflective ends, but this run is periodic/);
});

test('a format with no place for the ends names them', async () => {
  const { cwd, walled } = await walledRun();
  for (const name of ['a.gadget', 'a.csv', 'a.vtk', 'a.vtu']) {
    const { warnings } = await hydroJson(convert(walled, name), { cwd });
    expect(warnings.join(), name).toMatch(
      /no place.*the ends \(boundary_x = reflective, boundary_y = periodic\)/,
    );
  }
});

test("densities that a file lacks are found within the file's ends", async () => {
  const { cwd } = await runnable('', tube([16], { mass: ([x]) => (x < 0.5 ? 1 : 4) / 16 }));
  for (const end of ['reflective', 'inflow']) {
    await hydroJson(convert('ic.h5', `${end}.h5`, ...set(`boundary=${end}`)), { cwd });
    await hydroJson(convert(`${end}.h5`, `${end}.out`, ...set('solver=SPH')), { cwd });
    // Across a periodic end, the heavy gas would raise this.
    expect((await readParticles(join(cwd, `${end}.out`))).density![0], end).toBeCloseTo(1, 1);
  }
});

test('damaged ends are refused by name', async () => {
  const { cwd } = await runnable('');
  const file = new File(join(cwd, 'ic.h5'), 'a');
  file.get('Header').create_attribute('Ends', '[["wall"]]');
  file.close();
  expect((await hydro(convert('ic.h5', 'a.h5'), { cwd })).stderr).toMatch(/Header\/Ends is not/);
});

test('both VTK formats hold the values where their headers say', async () => {
  const gas = {
    ...tube([8]),
    extras: { 'a "b" <c>': { values: new Int32Array(8).fill(5), shape: [] } },
  };
  const { cwd } = await runnable('', gas);
  for (const name of ['a.vtk', 'a.vtu']) await hydroJson(convert('ic.h5', name), { cwd });
  const [legacy, xml] = ['a.vtk', 'a.vtu'].map((name) => readFileSync(join(cwd, name)));
  const after = (bytes: Buffer, text: string) => bytes.indexOf(text) + text.length;
  expect(legacy.readDoubleBE(after(legacy, 'POINTS 8 double\n') + 24)).toBe(gas.position[3]);
  expect(legacy.readInt32BE(after(legacy, 'a%20%22b%22%20%3Cc%3E 1 8 int\n'))).toBe(5);

  const start = (name: string) =>
    after(xml, 'encoding="raw">\n_') +
    Number(new RegExp(`Name="${name}".*offset="(\\d+)"`).exec(`${xml}`)![1]);
  expect([xml.readUInt32LE(start('Points')), xml.readDoubleLE(start('Points') + 8 + 24)]).toEqual([
    192,
    gas.position[3],
  ]);
  expect(xml.readInt32LE(start('a &#34;b&#34; &#60;c&#62;') + 8)).toBe(5);
});

test('nothing is written over, and an unknown ending is refused', async () => {
  const { cwd } = await runnable('');
  const refusal = async (...args: [string, ...string[]]) => {
    const { status, stderr } = await hydro(convert('ic.h5', ...args), { cwd });
    expect(status).toBe(2);
    return stderr;
  };
  expect(await refusal('./ic.h5', '--force')).toMatch(/also the input/);
  expect(await refusal('params.txt', '--format', 'csv')).toMatch(/already there/);
  expect(await refusal('a.dat')).toMatch(/Cannot tell the format.*--format/);
});
