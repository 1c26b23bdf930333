import { expect, test } from 'vitest';
import { mapPanel } from '../../../src/analysis/plot/gas/map.ts';
import { profilePanel } from '../../../src/analysis/plot/gas/profile.ts';
import { snapshotOf } from '../../../src/analysis/plot/gas/snapshot.ts';
import { extent } from '../../../src/analysis/plot/scale.ts';
import { parseParameters } from '../../../src/simulation/parameters/parse.ts';
import { resolveParameters } from '../../../src/simulation/parameters/resolve.ts';
import { makeParticles } from '../../../src/simulation/particles.ts';

/** A lattice of density 1 in a box with sides 2, 1 and perhaps 1. */
function lattice(dimension, n, { boundary = 'periodic', radius = () => 2.25, ...recipe } = {}) {
  const positions = Array.from({ length: 2 * n ** dimension }, (_, k) =>
    [k % (2 * n), Math.floor(k / (2 * n)) % n, Math.floor(k / (2 * n * n))]
      .slice(0, dimension)
      .map((index) => (index + 0.5) / n),
  );
  const size = [2, 1, 1].slice(0, dimension);
  const gas = makeParticles({ size, positions, mass: n ** -dimension, pressure: 1, ...recipe });
  gas.density = gas.mass.map(() => 1);
  gas.supportRadius = gas.mass.map((_, k) => radius(k) / n);
  return snapshotOf('lattice', gas, resolveParameters(parseParameters({ boundary }), gas));
}

const rasterOf = (snapshot, field, options) => mapPanel(snapshot, field, options).map.grid;

test.each([
  ['map', 2, 'periodic', {}],
  ['slice', 3, 'periodic', { slice: { axis: 2, at: 0 } }],
  ['projection', 3, 'periodic', { project: 2 }],
  ['projection', 3, 'reflective', { project: 1 }],
])('a %s of a uniform %iD %s 2×1 box is flat up to its edges', (_, d, boundary, options) => {
  const grid = rasterOf(lattice(d, 10, { boundary }), 'density', { ...options, pixels: 200 });
  expect([grid.columns, grid.rows]).toEqual([200, 100]);
  expect(grid.values.every((value) => Math.abs(value - 1) < 0.01)).toBe(true);
});

test('a wave runs on through periodic edges', () => {
  const wave = (x, y) => Math.sin(Math.PI * x) + Math.sin(2 * Math.PI * y);
  const snapshot = lattice(2, 40, { velocity: ([x, y]) => [wave(x, y), 0] });
  const { values } = rasterOf(snapshot, 'vx', { pixels: 400 });
  const errors = values.map((value, k) =>
    Math.abs(value - wave(((k % 400) + 0.5) / 200, (Math.floor(k / 400) + 0.5) / 200)),
  );
  // The bound leaves room for the damping by the kernel, and none for a one-sided edge.
  expect(extent([errors])[1]).toBeLessThan(0.015);
});

test.each(['periodic', 'reflective', 'open'])(
  'a projection with %s ends holds the mass, from kernels below a pixel to many pixels wide',
  (boundary) => {
    const mass = ([x, y, z]) => Math.exp(3 * x - 4 * y + z);
    const snapshot = lattice(3, 8, { boundary, mass, radius: (k) => 5 * 0.4 ** (k % 7) });
    const { values, xRange, yRange } = rasterOf(snapshot, 'density', { project: 0, pixels: 90 });
    const sum = (terms) => terms.reduce((total, term) => total + term, 0);
    const area = ((xRange[1] - xRange[0]) * (yRange[1] - yRange[0])) / values.length;
    expect((sum(values) * area) / sum(snapshot.state.mass)).toBeCloseTo(1, 2);
  },
);

test('a slice shows its own plane', () => {
  const snapshot = lattice(3, 12, { velocity: ([x]) => [x, 0, 0] });
  const { values } = rasterOf(snapshot, 'vx', { slice: { axis: 0, at: 0.7 }, pixels: 30 });
  for (const end of extent([values])) expect(end).toBeCloseTo(0.7, 2);
});

test('a binned radial profile recovers a radial flow', () => {
  const snapshot = lattice(2, 30, { velocity: ([x, y]) => [3 * (x - 0.6), 3 * (y - 0.4)] });
  const panel = profilePanel([snapshot], ['a'], 'velocity', { centre: [0.6, 0.4], bins: 12 });
  const [{ x, y }] = panel.series;
  expect(x).toHaveLength(12);
  x.forEach((radius, k) => expect(y[k]).toBeCloseTo(3 * radius, 10));
});
