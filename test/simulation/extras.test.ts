/** Datasets that no solver reads: carried by ID, or named as left out. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Particles } from '../../src/core/state.ts';
import { prepare } from '../../src/simulation/prepare.ts';
import { hydro, hydroJson } from '../support/cli.ts';
import { listener, readParticles, runnable, tube } from '../support/gas.ts';
import { expectLabelsFollowIds, labelled } from '../support/labels.ts';

const column = (value: number, shape: number[] = []) => ({
  values: new Float64Array(64 * (shape[0] ?? 1)).fill(value),
  shape,
});

test('one warning names them all, and says which physics is missing', async () => {
  const extras = {
    MagneticField: column(3, [3]),
    MaterialIDs: column(400),
    Metallicity: column(0.02),
    Potentials: column(1),
  };
  const { cwd, run, inOut } = await runnable('nsteps = 1', { ...tube(), extras });
  const { stderr } = await hydro(run(), { cwd });
  expect(stderr.match(/^warning.*/gm)).toEqual([
    expect.stringMatching(
      /magnetic field is ignored.*materials are ignored.*unchanged: MaterialIDs, Metallicity\. Left out.*: MagneticField, Potentials\.$/,
    ),
  ]);
  const { MaterialIDs, Metallicity } = extras;
  expect((await readParticles(inOut('s-0001.h5'))).extras).toEqual({ MaterialIDs, Metallicity });
  expect(await hydroJson(['info', 'ic.h5', '--threads', '1'], { cwd })).toMatchObject({
    used: ['Coordinates', 'Velocities', 'Masses', 'InternalEnergy', 'ParticleIDs'],
    carried: ['MaterialIDs', 'Metallicity'],
    assumed: ['gamma = 5/3', 'periodic ends'],
    leftOut: ['MagneticField', 'Potentials'],
  });
});

test.for([
  [{ output_format: 'text' }, {}, /text snapshots have no place/],
  [{ solver: 'MUSCL' }, { density: column(1).values }, /a mesh has no place/],
  [{}, { id: new BigUint64Array(64) }, /IDs do not tell the particles apart/],
] as const)('they are left out where they cannot be kept: %#', ([input, changes, reason]) => {
  const { warn, warnings } = listener();
  const { initial } = prepare({ ...tube(), ...changes, extras: { Tag: column(1) } }, input, {
    warn,
  });
  expect((initial as Particles).extras).toBeUndefined();
  expect(warnings.join()).toMatch(reason);
});

test('they follow their particles as some leave and others enter, across a resume', async () => {
  const wind =
    'boundary = inflow, transmissive\ninflow_density = 1\ninflow_speed = 2\ninflow_pressure = 1';
  const gas = labelled(tube([64], { velocity: () => [2], internalEnergy: 1.5 }));
  const { cwd, run } = await runnable(`${wind}\ntmax = 0.1`, gas);
  await hydroJson(run(), { cwd });
  const { snapshots } = await hydroJson(['resume', 'out', '--set', 'tmax=0.25', '--threads', '1'], {
    cwd,
  });
  const last = await readParticles(join(cwd, snapshots.at(-1)));
  const stayed = last.id.filter((id) => gas.id.includes(id)).length;
  expect([stayed, last.count - stayed]).toEqual([32, 32]);
  expectLabelsFollowIds(last, gas);
});
