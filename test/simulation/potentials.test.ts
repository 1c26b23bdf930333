/** Runs in external potentials, and where their G comes from. */
import { join } from 'node:path';
import { File, ready } from 'h5wasm/node';
import { expect, test } from 'vitest';
import { createSimulation, makeParticles, readState, writeSnapshot } from '../../src/index.ts';
import { gravityAt } from '../../src/physics/sources/update.ts';
import { norm, subtract } from '../../src/physics/vector.ts';
import { prepare } from '../../src/simulation/prepare.ts';
import { along, mean } from '../particles/support.ts';
import { hydro } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { lattice, listener, tube } from '../support/gas.ts';
import { integrate, termsFor } from '../support/sources.ts';

const galactic = { length: 3.085677581e21, mass: 1.98841e43, velocity: 1e5 };
const cgs = { length: 1, mass: 1, velocity: 1 };
const G = 43009.17;

/** A bulge, a disc and a halo, given a kpc and 10¹⁰ suns in the units of the run. */
const galaxy = (kpc = 1, mass = 1) => ({
  ...{ src_hernquist_mass: mass, src_hernquist_radius: 0.7 * kpc },
  ...{ src_disc_mass: 6 * mass, src_disc_radius: 3 * kpc, src_disc_height: 0.3 * kpc },
  ...{ src_nfw_mass: 100 * mass, src_nfw_radius: 20 * kpc, src_nfw_concentration: 10 },
  src_centre: [0, 0, 0],
});

function galaxyPotential([x, y, z]) {
  const r = Math.hypot(x, y, z);
  const halo = (100 * Math.log(1 + r / 20)) / (r * (Math.log(11) - 10 / 11));
  return -G * (1 / (r + 0.7) + 6 / Math.hypot(x, y, 3 + Math.hypot(z, 0.3)) + halo);
}

test.for([
  ['kpc', 'global', galactic],
  ['cgs', 'individual', cgs],
])(
  'in %s with %s steps, a cloud follows its orbit through the disc of a galaxy',
  async ([, timestep, units]) => {
    const [kpc, suns, kms] = ['length', 'mass', 'velocity'].map(
      (base) => galactic[base] / units[base],
    );
    const [place, velocity, time] = [[8, 0, 2], [0, 130, 0], 0.15];
    const cloud = makeParticles({
      size: [1, 1, 1].map((side) => side * kpc),
      positions: lattice([4, 4, 4]).map((x) =>
        x.map((each, k) => (place[k] + 0.02 * (each - 0.5)) * kpc),
      ),
      velocity: () => velocity.map((v) => v * kms),
      mass: 1e-8 * suns,
      internalEnergy: 0.01 * kms ** 2,
    });
    const parameters = { solver: 'SPH', boundary: 'open', timestep, ...galaxy(kpc, suns) };
    const run = await createSimulation({ ...cloud, units }, parameters, { threads: 1, warn() {} });
    const measure = () => {
      const { position, velocity, internalEnergy } = run.state();
      const row = (values, i, unit) =>
        [...values.slice(3 * i, 3 * i + 3)].map((each) => each / unit);
      const potential = mean(internalEnergy.map((_, i) => galaxyPotential(row(position, i, kpc))));
      const own = mean(
        internalEnergy.map((u, i) => u / kms ** 2 + 0.5 * norm(row(velocity, i, kms)) ** 2),
      );
      expect(run.totals().potential / (64e-8 * suns * kms ** 2 * potential)).toBeCloseTo(1, 6);
      return {
        energy: own + potential,
        centre: [0, 1, 2].map((k) => mean(along(position, k)) / kpc),
      };
    };
    const start = measure();
    run.advanceTo((time * kpc) / kms);
    const end = measure();
    run.close();

    const values = {
      ...galaxy(),
      gravity_constant: G,
      src_hernquist_softening: 0,
      src_nfw_softening: 0,
    };
    const terms = termsFor(run.parameters.sources, values, { periodic: [] });
    const exact = integrate(
      (y) => [...y.slice(3), ...gravityAt(terms, y.slice(0, 3))],
      [...place, ...velocity],
      time,
      2000,
    );
    expect(norm(subtract(end.centre, exact))).toBeLessThan(1e-3);
    expect(Math.abs(end.energy / start.energy - 1)).toBeLessThan(1e-6);
  },
);

function resolved(input, gas = {}) {
  const { warn, warnings } = listener();
  return { ...prepare({ ...tube(), ...gas }, input, { warn }).parameters, warnings };
}

const mass = { src_point_mass: 1 };
const inKpc = { unit_length: 'kpc', unit_mass: '1e10 Msun', unit_velocity: 'km/s' };

test.for([
  ['the units of the file', mass, { units: galactic }, G],
  ['the units that are given', { ...mass, ...inKpc }, {}, G],
  ['the parameter first', { ...mass, gravity_constant: 2 }, { units: cgs, gravityConstant: 1 }, 2],
  ['then the file', mass, { units: cgs, gravityConstant: 1 }, 1],
  ['the new units, if relabelled', { ...mass, ...inKpc }, { units: cgs, gravityConstant: 1 }, G],
  [
    'the file, converted',
    { ...mass, ...inKpc, convert_units: true },
    { units: cgs, gravityConstant: 2 * 6.6743e-8 },
    2 * G,
  ],
])('G comes from %s', ([, input, gas, expected]) => {
  expect(resolved(input, gas).gravity_constant / expected).toBeCloseTo(1, 6);
});

test('a G that is not that of the units, or that nothing uses, draws a warning', () => {
  expect(resolved(mass, { units: cgs, gravityConstant: 1 }).warnings).toEqual([
    expect.stringMatching(/G is taken to be 1, .* 6.6743e-8/),
  ]);
  expect(resolved({ src_point_gm: 1, gravity_constant: 1 }).warnings).toEqual([
    expect.stringMatching(/gravity_constant is ignored/),
  ]);
});

test.for([
  [
    { src_plummer_mass: 1, src_plummer_radius: 1 },
    /PLUMMER needs G.*Set gravity_constant, or unit_length/,
  ],
  [{ sources: 'POINT_MASS' }, /needs src_point_gm or src_point_mass/],
  [{ ...mass, src_point_gm: 1 }, /both set/],
  [{ src_nfw_mass: 1 }, /NFW needs src_nfw_radius and src_nfw_concentration/],
  [{ src_point_gm: 1, src_centre: '1', src_centre_offset: '1' }, /both set/],
  [{ src_point_gm: 1, src_centre: '1' }, /src_centre has 1 value, but the run is 2D/],
  [{ src_sine_amplitude: 1, src_sine_wavelength: 0.3 }, /does not fit the periodic side/],
])('%j is refused', ([input, message]) => {
  expect(() => resolved(input, tube([4, 4]))).toThrow(message);
});

test("SWIFT's G is read, pulls with a mass, and goes on into the snapshots", async () => {
  const [swift, ours] = ['swift.h5', 'ours.h5'].map((name) => join(tempFolder(), name));
  await writeSnapshot(swift, { ...tube(), units: cgs });
  await ready;
  const file = new File(swift, 'a');
  file
    .create_group('PhysicalConstants')
    .create_group('InternalUnits')
    .create_attribute('newton_G', [3], [1], '<d');
  file.close();

  const parameters = { solver: 'SPH', src_point_mass: 2, src_centre: [-1e6], boundary: 'open' };
  const run = await createSimulation(await readState(swift), parameters, { threads: 1, warn() {} });
  expect(run.totals().potential).toBeCloseTo(-6e-6, 10);
  await writeSnapshot(ours, run);
  run.close();
  expect((await readState(ours)).gravityConstant).toBe(3);
  expect((await hydro(['convert', ours, '-o', `${ours}.csv`])).stderr).toContain('G (3)');
});
