import fc from 'fast-check';
import { expect, test } from 'vitest';
import { differenceOf } from '../../src/analysis/difference/difference.ts';
import { interpolatorOf } from '../../src/analysis/difference/interpolate.ts';
import { NearestPoints } from '../../src/analysis/difference/nearest.ts';
import { snapshotOf } from '../../src/analysis/plot/gas/snapshot.ts';
import { parseParameters } from '../../src/simulation/parameters/parse.ts';
import { resolveParameters } from '../../src/simulation/parameters/resolve.ts';
import { makeParticles } from '../../src/simulation/particles.ts';
import { lattice } from '../support/gas.ts';

function gasAt(positions, density, { boundary = 'periodic', radius = 1, ...recipe } = {}) {
  const size = positions[0].map(() => 1);
  const gas = makeParticles({ size, positions, mass: 1, pressure: 1, ...recipe });
  gas.density = Float64Array.from(positions, density);
  gas.supportRadius = gas.mass.map(() => radius);
  return snapshotOf('gas', gas, resolveParameters(parseParameters({ boundary }), gas));
}

const jittered = (n, dimension) =>
  lattice(Array(dimension).fill(n)).map((point, k) =>
    point.map((x, axis) => x + (0.35 * Math.sin(k * k + 7 * axis)) / n),
  );

test('the nearest points are those that a search of all finds, also through periodic edges', () => {
  const coordinate = fc.integer({ min: 0, max: 63 });
  const point = fc.tuple(coordinate, coordinate, coordinate);
  const points = fc.array(point, { minLength: 1, maxLength: 200, size: 'max' });
  const property = fc.property(points, point, (all, place) => {
    const distances = all.map(([x, y, z]) => {
      const dx = Math.abs(x - place[0]);
      return Math.min(dx, 64 - dx) ** 2 + (y - place[1]) ** 2 + (z - place[2]) ** 2;
    });
    const found = new NearestPoints(all, [64, 0, 0]).around(place, 9);
    expect(found.map(({ index }) => distances[index])).toEqual(
      distances.toSorted((a, b) => a - b).slice(0, 9),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test.each([1, 2, 3])('a quadratic is recovered from uneven points in %iD', (dimension) => {
  const quadratic = ([x, y = 0, z = 0]) => 1 + x + 2 * y + z + x * x + x * y - 0.5 * z * z + y * z;
  const points = jittered(8, dimension);
  const interpolate = interpolatorOf(gasAt(points, quadratic, { boundary: 'open' }));
  const almostOnPoint = points[3].map((x) => x + 1e-14);
  for (const point of [...lattice(Array(dimension).fill(3)), almostOnPoint]) {
    const [x, y = 0, z = 0] = point;
    expect(interpolate([x, y, z]).density).toBeCloseTo(quadratic(point), 11);
  }
});

test("the comparison's own error is of third order, across periodic edges", () => {
  const wave = ([x, y]) => 2 + Math.sin(2 * Math.PI * (x + y) + 1);
  const probe = gasAt(jittered(14, 2), wave);
  const [coarse, fine] = [24, 48].map(
    (n) => differenceOf(gasAt(jittered(n, 2), wave), probe).norms.l1.density,
  );
  expect(Math.log2(coarse / fine)).toBeGreaterThan(2.8);
});

test('points in one line are fitted along it, and a jump is not overshot', () => {
  const line = lattice([40, 1]);
  expect(interpolatorOf(gasAt(line, ([x]) => x))([0.41, 0.5, 0]).density).toBeCloseTo(0.41, 12);
  const jump = interpolatorOf(gasAt(lattice([10]), ([x]) => (x < 0.5 ? 1 : 4)));
  expect([0.4, 0.6].map((x) => jump([x, 0, 0]).density)).toEqual([1, 4]);
});

test('the norms are those of the difference, and of the vector for velocity', () => {
  const a = gasAt(lattice([4, 4]), ([x]) => (x < 0.25 ? 3 : 1), { velocity: () => [3, 0] });
  const b = gasAt(jittered(9, 2), () => 1, { velocity: () => [0, 4] });
  const norms = { l1: 0.5, l2: 1, linf: 2 };
  for (const [name, density] of Object.entries(norms)) {
    expect(differenceOf(b, a).norms[name]).toEqual({ density, velocity: 5, pressure: 0 });
  }
});

test('gas where the other has none counts in full, and gas beyond its walls not at all', () => {
  const whole = gasAt(lattice([10]), () => 1);
  const half = (options) => gasAt(lattice([20], [0.5]), () => 1, { radius: 0.05, ...options });
  expect(differenceOf(whole, half({ boundary: 'open' })).norms.l1.density).toBe(0.5);
  expect(differenceOf(whole, half({ boundary: 'reflective', size: [0.5] }))).toMatchObject({
    compared: 5,
    norms: { l1: { density: 0 } },
    caveats: ['The boxes differ: [0, 1] and [0, 0.5].'],
  });
});

test('two particles at one place do not differ from themselves', () => {
  const twins = gasAt([[0.5], [0.5]], (_, row) => 1 + row);
  expect(differenceOf(twins, twins).norms.linf.density).toBe(0);
});
