import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.ts';
import { readParameters } from '../../src/io/parameter-file.ts';
import { parseSwiftParameters } from '../../src/io/swift/parameters.ts';
import { prepare } from '../../src/simulation/prepare.ts';
import { hydro, hydroJson } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { listener, readParticles, runnable, tube } from '../support/gas.ts';
import { mutationsOf } from './mutations.ts';
import { writeFileSync } from 'node:fs';

const clean = `# A cloud
InternalUnitSystem:
  UnitMass_in_cgs:     2.   # grams
  UnitLength_in_cgs:   100
  UnitVelocity_in_cgs: 1.e1
TimeIntegration:
  time_begin: 0.
  time_end:\t0.2
  dt_min: 1e-9
  dt_max: 1e-2
Snapshots:
  basename: cloud
  time_first: 0.
  delta_time: 0.1
  compression: 1
Scheduler:
  max_top_level_cells: 15
SPH:
  resolution_eta: 1.3
  CFL_condition: 0.1
InitialConditions:
  periodic: 1
`;

function read(text: string, others = {}) {
  const { warn, warnings } = listener();
  return {
    ...readParameters(join(tempFolder({ 'run.yml': text, ...others }), 'run.yml'), [], warn),
    warnings,
  };
}

test.for([clean, `\uFEFF${clean.replaceAll('\n', '\r\n')}`, clean.replace('\n  ', '\n\t')])(
  'what has a counterpart is mapped, and the rest is listed: %#',
  (text) => {
    const { given, warnings } = read(text);
    expect(given).toEqual({
      ...{ unit_mass: 2, unit_length: 100, unit_velocity: 10, convert_units: true },
      ...{ tstart: 0, tmax: 0.2, dt_min: 1e-9, dt_max: 0.01, eta: 1.3, courant: 0.1 },
      ...{ basename: 'cloud', dt_out: 0.1, output_format: 'swift', boundary: ['periodic'] },
    });
    expect(warnings).toEqual([
      expect.stringMatching(/ignored.*: Snapshots:compression, Scheduler\.$/),
    ]);
  },
);

test.for([
  [clean.replace('time_first: 0.', 'time_first: 0.05'), { output_times: [0.05, 0.15] }],
  [clean.replace('time_first: 0.', 'time_first: 0.2'), { output_times: [0.2] }],
  [
    clean.replace('compression: 1', 'output_list_on: 1\n  output_list: t.txt'),
    { output_times: [0.03, 0.07] },
  ],
  [clean.replace('compression: 1', 'subdir: snaps'), { basename: 'snaps/cloud' }],
  [
    clean.replace('periodic: 1', 'periodic: 0\n  shift: [1, 2., 0]'),
    { boundary: ['open'], box_origin: [-1, -2, 0] },
  ],
  [`${clean}ConstantPotential:\n  g_cgs: [0, -0.5, 0]`, { src_const_acc_y: -0.5 }],
] as const)('outputs, ends and gravity: %#', ([text, expected]) => {
  expect(read(text, { 't.txt': '# Time\n0.03\n0.07\n' }).given).toMatchObject(expected);
});

test.for([
  [`${clean}Gravity:\n  eta: 0.025`, /line 24: the section Gravity asks for self-gravity/],
  [`${clean}Cosmology:\n  h: 0.7`, /cosmological expansion/],
  [`${clean}DiscPatchPotential:\n  x_disc: 1`, /external potential/],
  [`${clean}NFWPotential:\n  M_200: 1`, /NFWPotential:h is needed/],
  [`${clean}HernquistPotential:\n  idealizeddisk: 1`, /line 24.*Give mass and scalelength/],
  [`${clean}SineWavePotential:\n  amplitude: 1\n  growth_time: 2`, /line 25.*steady/],
  [
    `${clean}IsothermalPotential:\n  vrot: 1\n  epsilon: 0`,
    /section IsothermalPotential: src_isothermal_core cannot be "0"/,
  ],
  [`${clean}PointMassPotential:\n  mass: 1\nSineWavePotential:\n  amplitude: 1`, /Keep that one/],
  [`${clean}LambdaCooling:\n  lambda_nH2_cgs: 1e-22`, /SPH:minimal_temperature is needed/],
  [
    `${clean}  replicate: 2`,
    /line 23: InitialConditions:replicate is "2", but the box is not replicated/,
  ],
  [clean.replace('SPH:', 'SPH:\n  minimal_temperature: 100'), /no floor/],
  [clean.replace('0.2', '0,2'), /line 8: TimeIntegration:time_end is "0,2".*decimal comma/],
  [`${clean}  periodic: 0`, /line 23: InitialConditions:periodic is set again/],
  [clean.replace('  dt_max', 'dt_max'), /line 10: dt_max is in no section/],
  [clean.replace('1e-2', '[1'), /is not YAML/],
  [clean.replace('compression: 1', 'output_list_on: 1\n  output_list: z.txt'), /by redshift/],
] as const)('what would change the physics, or is unclear, is refused: %#', ([text, message]) => {
  expect(() => read(text, { 'z.txt': '# Redshift\n1\n' })).toThrow(message);
});

test.for([
  ['PhysicalConstants: { G: 1 }', { gravity_constant: 1 }],
  [
    'PointMassPotential: { mass: 3, useabspos: 0, position: [1, 0, 0] }',
    { src_point_mass: 3, src_centre_offset: [1, 0, 0] },
  ],
  [
    '  shift: [1, 1, 0]\nPointMassPotential: { mass: 3, softening: 0.5, useabspos: 1, position: [5, 4, 3] }',
    {
      src_plummer_mass: 3,
      src_plummer_radius: 0.5,
      src_centre: [4, 3, 3],
      box_origin: [-1, -1, 0],
    },
  ],
  [
    'IsothermalPotential: { vrot: 200, epsilon: 0.1 }',
    { src_isothermal_speed: 200, src_isothermal_core: 0.1 },
  ],
  [
    'HernquistPotential: { mass: 2, scalelength: 10, epsilon: 0.1 }',
    { src_hernquist_mass: 2, src_hernquist_radius: 10, src_hernquist_softening: 0.1 },
  ],
  [
    `NFW_MNPotential: { M_200: ${(800 / 3) * Math.PI}, critical_density: 1e-3, concentration: 5, Mdisk: 3, Rdisk: 4, Zdisk: 0.5 }`,
    {
      src_nfw_radius: expect.closeTo(2, 12),
      src_disc_mass: 3,
      src_disc_radius: 4,
      src_disc_height: 0.5,
    },
  ],
  ['SineWavePotential: { amplitude: 10 }', { src_sine_amplitude: 10, src_sine_wavelength: 1 }],
] as const)('potentials: %s', ([section, expected]) => {
  expect(read(clean + section).given).toMatchObject(expected);
});

test('a halo of 10¹² suns has R₂₀₀ = 206.3 kpc for h = 0.7', () => {
  const { given } = read(`InternalUnitSystem:
  UnitMass_in_cgs: 1.98841e43
  UnitLength_in_cgs: 3.08567758e21
  UnitVelocity_in_cgs: 1e5
NFWPotential: { M_200: 100, h: 0.7, concentration: 10, diskfraction: 0.04, bulgefraction: 0.01 }`);
  expect(given.src_nfw_radius).toBeCloseTo(20.63, 2);
  expect(given.src_nfw_mass).toBeCloseTo(95, 10);
});

test.for([
  [100, 4 / 3.25],
  [2e4, 4 / 6.75],
])('constant cooling down to %d K takes μ for the gas there', ([floor, mu]) => {
  const text = clean.replace(
    'SPH:',
    `SPH:\n  minimal_temperature: ${floor}\n  H_mass_fraction: 0.75`,
  );
  const { given, warnings } = read(`${text}LambdaCooling:\n  lambda_nH2_cgs: 1e-22`);
  expect(prepare(tube(), given, {}).parameters).toMatchObject({
    ...{ sources: ['COOLING_TABLE'], src_cooling_lambdas: [1e-22], src_cooling_hydrogen: 0.75 },
    ...{ src_cooling_min_temperature: floor, src_cooling_mu: mu },
  });
  expect(warnings[0]).toMatch(/not heated as in SWIFT/);
});

test('galaxy-formation sections that act only with a flag get a warning of their own', () => {
  expect(read(`${clean}EAGLECooling:\n  H_reion_z: 11.5`).warnings[1]).toMatch(
    /ignored EAGLECooling.*no cooling/,
  );
});

test('a mutated file gives parameters or a clean refusal', () => {
  fc.assert(
    fc.property(mutationsOf(`${clean}  shift: [0, 1, 0]\n`), (text) => {
      try {
        parseSwiftParameters(text, 'run.yml', () => {});
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 15, numRuns: 500 },
  );
});

test.for(['MFM', 'SPH'])('the Courant number C gives %s the step 2C H/v_sig', async (solver) => {
  const still = tube([64], { velocity: undefined, internalEnergy: 0.9 });
  const { cwd, run, inOut } = await runnable(
    `nsteps = 1\ncourant = 0.05\nsolver = ${solver}`,
    still,
  );
  const { time } = await hydroJson(run(), { cwd });
  const [H] = (await readParticles(inOut('s-0000.h5'))).supportRadius!;
  // The sound speed is 1, so v_sig = 2.
  expect(time / (0.05 * H)).toBeCloseTo(1, 4);

  const { warn, warnings } = listener();
  expect(prepare(still, { solver, courant: 0.6 }, { warn }).parameters.ccfl).toBe(1);
  expect(warnings).toEqual([expect.stringMatching(/Courant number 0.6 is above/)]);
});

test('a run takes the file as it is, and converts the gas to its units', async () => {
  const { cwd } = await runnable('', { ...tube(), units: { length: 200, mass: 2, velocity: 10 } });
  writeFileSync(join(cwd, 'run.yml'), clean);
  const { snapshots, steps } = await hydroJson(['run', 'run.yml', 'ic.h5', '--threads', '1'], {
    cwd,
  });
  expect(snapshots).toHaveLength(3);
  expect(steps).toBeGreaterThanOrEqual(20);
  const first = await readParticles(join(cwd, 'cloud-0000.h5'));
  expect([first.box.size[0], first.units!.length]).toEqual([2, 100]);
  expect(first.density![10]).toBeCloseTo(0.5, 2);
});

test.for([
  ['time_end', 'tmax'],
  ['CFL_condition', 'ccfl'],
  ['periodic', 'boundary'],
  ['TimeMax', 'tmax'],
])("another code's key %s in our file points to %s", async ([theirs, ours]) => {
  const { cwd, run } = await runnable(`${theirs} = 1`);
  expect((await hydro(run(), { cwd })).stderr).toContain(`Its counterpart here is ${ours}`);
});
