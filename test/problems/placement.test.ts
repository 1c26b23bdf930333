import { expect, test } from 'vitest';
import { nodePlatform } from '../../src/engine/node.ts';
import { buildProblem } from '../../src/problems/build/build.ts';
import { sampleGas } from '../../src/problems/build/sample-gas.ts';

const platform = nodePlatform(1);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const range = (values) => [values.toSorted()[0], values.toSorted().at(-1)];
const build = async (name, choice) => (await buildProblem(name, choice, platform)).state;

/** In a periodic box. */
function nearestDistances({ position, count, box, dimension }) {
  return new Float64Array(count).map((_, i) => {
    let nearest = Infinity;
    for (let j = 0; j < count; j++) {
      let squared = 0;
      for (let k = 0; k < dimension; k++) {
        const offset = position[3 * i + k] - position[3 * j + k];
        squared += (offset - box.size[k] * Math.round(offset / box.size[k])) ** 2;
      }
      if (j !== i) nearest = Math.min(nearest, squared);
    }
    return Math.sqrt(nearest);
  });
}

test('the 3D benchmark tube has its two lattices and equal masses', async () => {
  const { count, mass } = await build('sod-periodic', { dimension: 3 });
  expect(count).toBe(80 * 22 * 22 + 40 * 11 * 11);
  for (const extreme of range(mass)) expect(extreme * 80 ** 3).toBeCloseTo(1, 12);
});

test.each(['lattice', 'close-packed'])('a blast on a %s has its energy', async (layout) => {
  const options = { layout, pressure: 0 };
  const { mass, internalEnergy } = await build('sedov', { dimension: 3, n: 8, options });
  expect(total(mass.map((m, i) => m * internalEnergy[i]))).toBeCloseTo(1, 12);
  if (layout === 'lattice') expect(internalEnergy.filter((u) => u > 0)).toHaveLength(8);
});

test.each([2, 3])('close packing in %iD keeps neighbours a spacing apart', async (dimension) => {
  const gas = await build('sedov', { dimension, n: 10, options: { layout: 'close-packed' } });
  for (const extreme of range(nearestDistances(gas))) expect(extreme * 10).toBeCloseTo(1, 1);
});

test('a glass has no close pairs and no rows', async () => {
  const gas = await build('gresho', { n: 16, options: { layout: 'glass' } });
  expect(range(nearestDistances(gas))[0] * 16).toBeGreaterThan(0.7);
  const columns = new Set(
    gas.position.filter((_, k) => k % 3 === 0).map((x) => Math.round(160 * x)),
  );
  expect(columns.size).toBeGreaterThan(64);
});

test('equal masses follow an exponential atmosphere', async () => {
  const { position } = await build('atmosphere', { n: 50 });
  for (let i = 0; i < 50; i++) {
    expect(position[3 * i]).toBeCloseTo(-Math.log(1 - ((i + 0.5) / 50) * (1 - 1 / Math.E)), 6);
  }
});

test.each(['mass', 'spacing'])('any density is followed with equal %s', async (equal) => {
  const recipe = {
    size: [1, 1],
    n: 60,
    equal,
    density: ([x, y]) => 1 + 8 * x * y,
    pressure: () => 1,
  };
  const { mass, position } = await sampleGas(recipe, platform);
  const inCorner = mass.filter((_, i) => position[3 * i] > 0.5 && position[3 * i + 1] > 0.5);
  expect(total(mass)).toBeCloseTo(3, 6);
  expect(total(inCorner)).toBeCloseTo(1.375, 1);
});

test('a negative density is refused, with its place', async () => {
  const recipe = { size: [1], n: 10, density: ([x]) => 0.5 - x, pressure: () => 1 };
  await expect(sampleGas(recipe, platform)).rejects.toThrow(/At \(0\.5.*density -/);
});

test('the clump spans a factor of 100 in smoothing length', async () => {
  const [least, most] = range((await build('clump', { n: 16 })).supportRadius);
  expect(most / least).toBeGreaterThan(95);
  expect(most / least).toBeLessThan(105);
});
