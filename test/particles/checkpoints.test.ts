/** What a particle run stores: documented names, defaults for the absent, and a cache that may go. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nodePlatform } from '../../src/engine/node.ts';
import { assemble, configOf } from '../../src/particles/assemble.ts';
import { flattened } from '../../src/particles/fields/layout.ts';
import { particleSchemes } from '../../src/particles/modules/hydro/schemes.ts';
import { restoreParticleSolver } from '../../src/particles/solver.ts';
import { projectRoot } from '../support/cli.ts';
import { blast, largestGap, lattice, runTo, settingsFor, solverFor, takeSteps } from './support.ts';

const page = readFileSync(`${projectRoot}docs/checkpoints.md`, 'utf8');
const rowsOf = (heading) =>
  page
    .split(/^## /m)
    .find((section) => section.startsWith(heading))
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .map((line) =>
      line.split('|').map((cell) => [...cell.matchAll(/`(.*?)`/g)].map(([, name]) => name)),
    );

const boundaries = [
  ['inflow', 'transmissive'],
  ['reflective', 'reflective'],
];
const channel = { boundaries, inflow: { density: 1, speed: 0.5, pressure: 0.6 } };
const gravity = {
  sources: ['CONSTANT'],
  sourceValues: { src_const_acc_x: 0, src_const_acc_y: -1 },
};
const everything = { ...channel, ...gravity, faces: 'IVANOVA', output_fields: ['Potential'] };

/** The modules of every solver with everything switched on, on two ranks. */
const assemblies = Object.keys(particleSchemes).flatMap((solver) =>
  ['global', 'individual'].map((timestep) => {
    const settings = settingsFor(2, {
      ...everything,
      solver,
      timestep,
      particle_motion: 'steered',
      selfGravity: { G: 1, tolerance: 1e-3 },
    });
    const frame = { dimension: 2, box: { origin: [0, 0], size: [1, 1] }, length: 1, speed: 1 };
    return assemble(configOf(settings, frame, { species: 'gas', labels: { tracers: ['a'] } }, 2));
  }),
);

test('the stored fields are those of the manual, each under a name of its own', () => {
  const names = assemblies.flatMap(({ declared }) => {
    const fields = Object.values(flattened(declared.tables.particles.fields));
    const stored = fields.flatMap((field) => field.stored ?? []);
    expect(new Set(stored).size).toBe(stored.length);
    return stored;
  });
  const general = (name) =>
    name
      .replace('Tracer0', 'TracerN')
      .replace('/Potential', '/FIELD')
      .replace(/^Integral.*/, 'Integral/RATE');
  expect(new Set(names.map(general))).toEqual(
    new Set(rowsOf('Fields').flatMap((cells) => cells[1])),
  );
});

test('so are the stored numbers', async () => {
  const { numbers } = (await solverFor(lattice([32]))).save();
  const ofModules = assemblies
    .flatMap(({ modules }) => modules.flatMap(({ state = {} }) => Object.entries(state)))
    .flatMap(([section, state]) => Object.keys(state).map((member) => `${section}/${member}`))
    .filter((name) => !/^halos\/(sent|received)/.test(name));
  const ofCore = Object.keys(numbers).flatMap(
    (name) => /^(?!events|species)\w+\/\w+/.exec(name) ?? [],
  );
  const documented = rowsOf('Numbers').flatMap(([, [section], members]) =>
    members.map((member) => `${section}/${member}`),
  );
  expect(new Set([...ofCore, ...ofModules])).toEqual(new Set(documented));
});

const without = ({ numbers, arrays }, pattern) => ({
  numbers,
  arrays: Object.fromEntries(Object.entries(arrays).filter(([name]) => !pattern.test(name))),
});

test.for([
  { solver: 'MFM', timestep: 'individual' },
  { solver: 'SPHENIX', timestep: 'individual', boundary: 'reflective' },
  { solver: 'MFV', ...channel },
])('%j goes on to round-off without its cache', async (choices) => {
  const settings = { ...choices, precision: 'double' };
  const unbroken = await solverFor(
    lattice([24, 20], blast([0.1, 0.1], 0.15), { jitter: 0.2 }),
    settings,
  );
  takeSteps(unbroken, 13);
  const saved = unbroken.save();
  const newer = { ...saved, numbers: { ...saved.numbers, cacheVersion: 0 } };
  // A cache of another version must not even be read.
  newer.arrays = { ...saved.arrays, 'cache/control/period/0': () => Float64Array.of(NaN) };
  const resumed = [];
  for (const each of [without(saved, /^cache\/nodes/), newer]) {
    resumed.push(await restoreParticleSolver(each, settingsFor(2, settings), nodePlatform(1)));
  }
  const end = 2 * unbroken.time;
  runTo(unbroken, end);
  for (const solver of resumed) {
    runTo(solver, end);
    expect(solver.state().id).toEqual(unbroken.state().id);
    expect(largestGap(solver.state().density, unbroken.state().density)).toBeLessThan(1e-10);
  }
});

test('a field that is absent takes its default, and one of the wrong length is refused', async () => {
  const settings = settingsFor(1, { solver: 'SPHENIX' });
  const solver = await solverFor(lattice([64], blast([0.5], 0.1)), settings);
  takeSteps(solver, 10);
  const saved = solver.save();
  const alphaIn = ({ arrays }) => arrays['gas/ViscosityAlpha/0']();
  expect(Math.max(...alphaIn(saved))).toBeGreaterThan(1);
  const resumed = await restoreParticleSolver(without(saved, /Alpha/), settings, nodePlatform(1));
  expect(largestGap(alphaIn(resumed.save()), Math.fround(0.1))).toBe(0);

  saved.arrays['gas/Masses/0'] = () => new Float64Array(63);
  await expect(restoreParticleSolver(saved, settings, nodePlatform(1))).rejects.toThrow(
    /63 values of gas\/Masses\/0, not 64/,
  );
});
