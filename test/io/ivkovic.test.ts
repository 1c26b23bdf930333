import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readState, readStateFile } from '../../src/io/formats.ts';
import { parseInitialConditions } from '../../src/io/ivkovic/initial-conditions.ts';
import { hydro, hydroJson } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { needData } from '../support/needs.ts';

const tube =
  'filetype = two-state\nrho_L = 1\nu_L = 0\np_L = 1\nrho_R = 0.125\nu_R = 0\np_R = 0.1\n';
const parse = (text, parameters = {}, warn = () => {}) =>
  parseInitialConditions(text, 'ic.dat', { parameters, warn });
const run = (cwd, ic, ...settings) =>
  hydroJson(
    ['run', 'p.txt', ic, '--threads', '1', '--force', ...settings.flatMap((s) => ['--set', s])],
    { cwd },
  );

describe('initial conditions', () => {
  test('two states meet after half the cells, rounded down, in every row', () => {
    const mesh = parse(tube, { nx: 3, ndim: 2 });
    expect([...mesh.density]).toEqual([1, 0.125, 0.125, 1, 0.125, 0.125, 1, 0.125, 0.125]);
    expect(mesh.problem.options.x0).toBe(1 / 3);
  });

  test('a mesh has x varying fastest, and particles have position before mass', () => {
    const mesh = parse(
      'filetype = arbitrary\nnx = 2\nndim = 2\n1 5 6 9\n2 0 0 9\n3 0 0 9\n4 7 8 9',
    );
    expect([[...mesh.density], [...mesh.velocity.slice(9)]]).toEqual([
      [1, 2, 3, 4],
      [7, 8, 0],
    ]);
    const gas = parse('npart = 1\nndim = 1\n0.2 0.25 -1. 3');
    expect([gas.position[0], gas.mass[0], gas.velocity[0], gas.pressure[0]]).toEqual([
      0.2, 0.25, -1, 3,
    ]);
  });

  test('comments, tabs, CRLF, UTF-16 and letter case change nothing', async () => {
    const clean = 'filetype = arbitrary\nndim = 1\nnx = 2\n1 0 1\n2 0 1e-6\n';
    const messy =
      '\uFEFF/* é */\r\n\r\nFileType=Arbitrary\r\nnx= 2;\r\nndim = 1 // one\r\n1.\t0\t1 /* a\r\n\r\n 2 0 1E-6 ';
    const folder = tempFolder({ clean, messy: Buffer.from(messy, 'utf16le') });
    expect(await readState(join(folder, 'messy'))).toEqual(await readState(join(folder, 'clean')));
  });

  test.each([
    [tube.replace('p_R = 0.1\n', ''), /does not set p_R/],
    [tube.replace('0.125', '-1'), /line 5: rho_R cannot be "-1"/],
    [tube.replace('0.125', '0,125'), /decimal comma/],
    [tube.replace('0.125', '0'), /p_R must be 0 too/],
    [tube.replace('two-state', 'three-state'), /line 1: filetype cannot be/],
    [tube.replace('u_R = 0', 'u_R 0'), /line 6: "u_R 0"/],
    ['filetype = arbitrary\nndim = 1\nnx = 2\n1 0 1\n', /has 1 row, but its header calls for 2/],
    ['filetype = arbitrary\nndim = 1\nnx = 1\n1 0 1\n1 0 1\n', /line 5: .* follows the end/],
    [
      'filetype = arbitrary\nndim = 2\nnx = 1\n1 0 1\n',
      /line 4: expected the 4 columns rho u_x u_y p/,
    ],
    ['filetype = arbitrary\nndim = 3\nnx = 9999\n', /limit/],
    ['ndim = 1\nnpart = 1\n0.5 nan 0 1\n', /line 3: m is "nan"/],
  ])('a faulty file is refused with its cause, case %#', (text, message) =>
    expect(() => parse(text)).toThrow(message),
  );

  test('an unknown setting draws a warning', () => {
    const warnings = [];
    parse(`${tube}gamma = 1.4`, {}, (message) => warnings.push(message));
    expect(warnings).toEqual([expect.stringMatching(/line 8: "gamma" is not known/)]);
  });
});

describe('runs', () => {
  const folder = () =>
    tempFolder({ 'tube.dat': tube, 'p.txt': 'nx = 64;\ntmax = 0.1\nboundary = 2\n' });

  test('write his names and his layout', async () => {
    const cwd = folder();
    const { snapshots, steps } = await run(cwd, 'tube.dat', 'solver=MUSCL');
    expect(snapshots[1]).toBe('tube-MUSCL-HLLC-VAN_LEER-1D-0001.out');
    const lines = readFileSync(join(cwd, snapshots[1]), 'utf8').split('\n');
    expect(lines.slice(0, 5)).toEqual([
      '# ndim =  1',
      '# nx =         64',
      '# t =     0.100000',
      `# nsteps = ${String(steps).padStart(12)}`,
      '#            x          rho            u            p',
    ]);
    expect(lines[6]).toBe('7.812500e-03 1.000000e+00 0.000000e+00 1.000000e+00');
    expect((await run(cwd, 'tube.dat', 'solver=ADVECTION_PWCONST', 'ndim=2')).snapshots[0]).toBe(
      'tube-ADVECTION_PWCONST-NO_LIMITER-2D-0000.out',
    );
  });

  test.each(['MUSCL', 'MFM', 'SPHENIX'])(
    'of a two-state file with %s can be compared, in either format',
    async (solver) => {
      const cwd = folder();
      const errors = [];
      for (const format of ['text', 'hdf5']) {
        const { snapshots } = await run(
          cwd,
          'tube.dat',
          `solver=${solver}`,
          `output_format=${format}`,
          'gamma=1.4',
        );
        errors.push((await hydroJson(['compare', snapshots[1]], { cwd })).l1.density);
      }
      expect(errors[0]).toBeLessThan(0.025);
      expect(errors[0]).toBeCloseTo(errors[1], 6);
    },
  );

  test('of particles with a mesh solver match those of a mesh', async () => {
    const cwd = folder();
    const errors = [];
    for (const kind of ['particles', 'mesh']) {
      await hydroJson(['ic', 'sod', '--n', '64', '--set', `kind=${kind}`, '-o', `${kind}.h5`], {
        cwd,
      });
      const { snapshots } = await run(cwd, `${kind}.h5`, 'solver=WAF', 'boundary=transmissive');
      errors.push((await hydroJson(['compare', snapshots[1]], { cwd })).l1.density);
    }
    expect(errors[0]).toBeLessThan(2 * errors[1]);
  });

  test('resume to the same bytes, and go on from a text snapshot', async () => {
    const [cwd, other] = [folder(), folder()];
    const settings = [
      'solver=WAF',
      'ndim=2',
      'nx=16',
      'dt_out=0.05',
      'box_size=2, 1',
      'basename=a',
    ];
    const whole = await run(other, 'tube.dat', ...settings);
    const half = await run(cwd, 'tube.dat', ...settings, 'tmax=0.05');
    await hydroJson(['resume', '.', '--set', 'tmax=0.1', '--threads', '1'], { cwd });
    const [expected, resumed] = [other, cwd].map((place) =>
      readFileSync(join(place, 'a-0002.out'), 'utf8'),
    );
    expect(resumed).toBe(expected);

    const { state, steps } = await readStateFile(join(cwd, half.snapshots[1]));
    expect([state.time, state.box.size[0], steps]).toEqual([0.05, 2, half.steps]);
    expect((await run(cwd, half.snapshots[1], 'solver=WAF')).time).toBe(whole.time);
  });

  test.each([
    [['solver=WAF', 'riemann=ROE'], /WAF weights the fluxes/],
    [['solver=MFM', 'limiter=FNO3'], /only on a mesh/],
    [['wave_speed_floor=on'], /riemann = HLL/],
  ])('refuse %s with the reason', async (settings, message) => {
    const { status, stderr } = await hydro(
      ['run', 'p.txt', 'tube.dat', ...settings.flatMap((s) => ['--set', s])],
      { cwd: folder() },
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

describe("Ivkovic's own files", () => {
  test('every mesh runs, with each of his parameter files', async (context) => {
    const data = dirname(needData(context, 'ivkovic/mesh/sod_test.dat'));
    const meshes = readdirSync(data).filter((name) => name.endsWith('.dat'));
    expect(meshes).toHaveLength(7);
    for (const [parameters, name] of [
      ...meshes.map((name) => ['paramfile-dtoutlist', name]),
      ['paramfile.txt', 'sod_test.dat'],
    ]) {
      const args = [
        'run',
        join(data, parameters),
        join(data, name),
        '--out',
        tempFolder(),
        '--threads',
        '1',
      ];
      const { snapshots, drift } = await hydroJson(args);
      expect(snapshots).toHaveLength(5);
      expect(drift.mass).toBeLessThan(1e-12);
    }
  });

  test.for(['mesh', 'particle'])(
    'the example parameters of %s-hydro name their missing file',
    async (code, context) => {
      const parameters = needData(context, `ivkovic/${code}/example-paramfile.txt`);
      const { status, stderr } = await hydro(['run', parameters, 'tube.dat'], {
        cwd: tempFolder({ 'tube.dat': tube }),
      });
      expect([status, stderr]).toEqual([2, expect.stringContaining('"f.txt"')]);
    },
  );

  test('the particles get their converged smoothing lengths and densities', async (context) => {
    const ic = needData(context, 'ivkovic/particle/arbitrary-2D.dat');
    const cwd = tempFolder({ 'p.txt': 'nsteps = 1\neta = 1.2348\nboundary = 0' });
    const { snapshots } = await run(cwd, ic, 'solver=SPH_DS', 'precision=double');
    const rows = readFileSync(join(cwd, snapshots[0]), 'utf8')
      .split('\n')
      .slice(6, 9)
      .map((line) => line.split(' ').map(Number));
    [239.3868, 248.751, 199.9924].forEach((density, k) => {
      expect(rows[k][3] / density).toBeCloseTo(1, 5);
      expect(rows[k][7] / 0.06168259).toBeCloseTo(1, 5);
    });
  });
});
