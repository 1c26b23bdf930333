/** The core serves a kind of particle that is no gas: here one with no modules at all. */
import { expect, test } from 'vitest';
import { nodePlatform } from '../../src/engine/node.ts';
import { mirrored } from '../../src/particles/boundaries/mirror.ts';
import { listField, tensorField, vectorField } from '../../src/particles/fields/field.ts';
import { createParticleSolver, restoreParticleSolver } from '../../src/particles/solver.ts';
import { species } from '../../src/particles/species/index.ts';
import { largestGap, lattice, runTo, settingsFor } from './support.ts';

species.ballistic = {};
const node = nodePlatform(1);
const platform = {
  ...node,
  cached: undefined,
  readModule(path) {
    const { file, text } = node.readModule(path);
    return { file, text: text.replace('= { gas };', '= { gas, ballistic: {} };') };
  },
};

test.for(['global', 'individual'])(
  'free particles bounce between walls and wrap, across a checkpoint: %s',
  async (timestep) => {
    const streaming = ([x, y]) => ({ velocity: [Math.sin(7 * y), 2 * x * x] });
    const initial = { ...lattice([20, 20], streaming, { jitter: 0.3 }), internalEnergy: undefined };
    const boundaries = [
      ['reflective', 'reflective'],
      ['periodic', 'periodic'],
    ];
    const settings = settingsFor(2, { timestep, boundaries });
    const first = await createParticleSolver(initial, settings, platform, 'ballistic');
    const { energy } = first.totals();
    runTo(first, 0.3);
    const solver = await restoreParticleSolver(first.save(), settings, platform);
    runTo(solver, 0.8);

    const exact = initial.position.map((x, k) => {
      const free = x + 0.8 * initial.velocity[k];
      return k % 3 === 0 ? Math.abs(free - 2 * Math.round(free / 2)) : free - Math.floor(free);
    });
    expect(largestGap(solver.state().position, exact)).toBeLessThan(1e-12);
    expect(solver.state().density).toBeUndefined();
    expect(solver.totals().energy).toBeCloseTo(energy, 12);
  },
);

test('a wall mirrors a field as its declaration says', () => {
  const flip = [-1, 1];
  expect(mirrored(vectorField({ components: 3 }), [1, 2, 3], flip)).toEqual([-1, 2, 3]);
  expect(mirrored(vectorField({ components: 3, axial: true }), [1, 2, 3], flip)).toEqual([
    1, -2, -3,
  ]);
  expect(
    mirrored(
      tensorField(),
      [
        [1, 2],
        [3, 4],
      ],
      flip,
    ).flat(),
  ).toEqual([1, -2, -3, 4]);
  expect(mirrored(listField(2), [1, 2], flip)).toEqual([1, 2]);
});
