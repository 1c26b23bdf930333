/** What MFC is for. */
import { describe, expect, test } from 'vitest';
import { runProblem } from '../../src/analysis/run-problem.ts';
import { nodePlatform } from '../../src/engine/node.ts';
import { makeParticles } from '../../src/index.ts';
import { evolve, largestGap, lattice, meanError, solverFor, swirl } from './support.ts';
import { sodSides, tubeOf, tubeSolution } from './support.ts';

const MFC = { solver: 'MFC' };
const run = (problem, dimension, n, settings) =>
  runProblem({ problem, dimension, n, settings: { ...MFC, ...settings } }, nodePlatform(1));
const uniform = (gas, density = 1) => ({ ...gas, density: gas.mass.map(() => density) });

test('disordered particles stay at rest, where open faces stir them', async () => {
  const gas = uniform(lattice([20, 20], undefined, { jitter: 0.1 }));
  const speedWith = async (solver) =>
    largestGap((await evolve(gas, 5, { solver })).end.velocity, 0);
  expect(await speedWith('MFC')).toBeLessThan(1e-3);
  expect(await speedWith('MFM')).toBeGreaterThan(1e-3);
});

test.for(['mixed', 'double'])(
  'a weak sound wave on a glass converges in %s precision',
  async (precision) => {
    const errors = [];
    for (const n of [32, 64]) {
      const { comparison } = await run('sound-wave', 2, n, {
        amplitude: 1e-4,
        layout: 'glass',
        width: 1,
        precision,
      });
      errors.push(comparison.l1.velocity / 1e-4);
    }
    expect(errors[0]).toBeLessThan(0.05);
    expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(1.5);
  },
);

test("Sod's tube has a third of MFM's error, and does not overshoot at the head of the fan", async () => {
  const [own, usual] = [await run('sod', 1), await run('sod', 1, undefined, { solver: 'MFM' })];
  expect(own.comparison.l1.density / usual.comparison.l1.density).toBeLessThan(1 / 3);
  expect(Math.max(...own.reference.samples.map((s) => s.density))).toBeLessThan(1.005);
});

test("the error on Gresho's vortex halves with a doubling, though the lattice shears", async () => {
  const [coarse, fine] = [await run('gresho', 2, 32), await run('gresho', 2, 64)];
  expect(fine.comparison.l1.velocity / coarse.comparison.l1.velocity).toBeLessThan(0.5);
});

test('a lattice that two fans stretch keeps its layers in touch', async () => {
  const [own, usual] = [await run('toro2', 2, 96), await run('toro2', 2, 96, { solver: 'MFM' })];
  expect(own.comparison.l1.density).toBeLessThan(usual.comparison.l1.density);
});

test('the bottom of a well keeps its heat better than with MFM', async () => {
  const errorWith = async (solver) =>
    (await run('atmosphere', 1, 64, { solver, gravity: 'radial', tmax: 20 })).comparison.l1.density;
  expect(await errorWith('MFC')).toBeLessThan(await errorWith('MFM'));
});

test("Gresho's vortex has a third of MFM's error", async () => {
  const [own, usual] = [await run('gresho', 2, 32), await run('gresho', 2, 32, { solver: 'MFM' })];
  expect(own.comparison.l1.velocity / usual.comparison.l1.velocity).toBeLessThan(1 / 3);
  expect(Math.max(own.drift.momentum, own.drift.energy)).toBeLessThan(1e-6);
});

test('a boost changes nothing', async () => {
  const boosted = (x) => ({ ...swirl(x), velocity: swirl(x).velocity.map((v) => v + 100) });
  const ends = [];
  for (const gas of [swirl, boosted]) {
    ends.push(
      (await evolve(lattice([20, 20], gas, { jitter: 0.1 }), 0.1, { ...MFC, precision: 'double' }))
        .end,
    );
  }
  expect(largestGap(ends[1].density, ends[0].density)).toBeLessThan(1e-9);
});

describe('the first volumes', () => {
  /** Gas of one density and pressure, whose particles are four times as heavy on the right. */
  const spacings = [...Array(80).fill(1 / 160), ...Array(20).fill(1 / 40)];
  let edge = 0;
  const positions = spacings.map((dx) => [(edge += dx) - dx / 2]);
  const contact = makeParticles({ size: [1], positions, mass: spacings, internalEnergy: 0.9 });

  const spikeIn = ({ pressure }) => largestGap(pressure, 0.6) / 0.6;

  test('are those of the densities given, and the contact keeps its pressure', async () => {
    const { start, end } = await evolve(uniform(contact), 1, MFC);
    expect(spikeIn(start)).toBeLessThan(1e-6);
    expect(spikeIn(end)).toBeLessThan(0.05);
  });

  test('are else those of the same gas farther from the jump', async () => {
    const { start, end } = await evolve(contact, 1, MFC);
    expect(spikeIn(start)).toBeLessThan(1e-3);
    expect(spikeIn(end)).toBeLessThan(0.05);
  });

  const even = lattice([24, 24]);
  const densityOf = async (gas) => (await solverFor(gas, MFC)).state().density;

  test.for([1.1, 1e30, 0, NaN])(
    'ignore densities of %d that do not fit the particles',
    async (density) => {
      expect(await densityOf(uniform(even, density))).toEqual(await densityOf(even));
    },
  );

  test('are mended where a few densities are stale', async () => {
    const isInBlob = (k) =>
      Math.hypot(...[0, 1].map((axis) => even.position[3 * k + axis] - 0.5)) < 0.09;
    const gas = { ...uniform(even), mass: even.mass.map((m, k) => (isInBlob(k) ? 2 * m : m)) };
    expect((await densityOf(gas))[12 * 24 + 12]).toBeCloseTo(2, 1);
  });
});

test('gas that flows in through a transmissive end has the right volume', async () => {
  const sides = sodSides.map((side) => ({ ...side, velocity: 1.5 }));
  const { end } = await evolve(lattice([200], tubeOf(sides)), 0.12, {
    ...MFC,
    boundary: 'transmissive',
  });
  const exact = tubeSolution(sides, 0.12);
  expect(meanError(end, end.density, (x) => exact(x).density)).toBeLessThan(0.005);
  const entered = end.density.filter((_, k) => end.position[3 * k] < 0.15);
  expect(largestGap(entered, 1)).toBeLessThan(0.005);
});
