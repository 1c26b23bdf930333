import { expect, test } from 'vitest';
import { drawArrows } from '../../../src/analysis/plot/arrows.ts';
import { frameOf } from '../../../src/analysis/plot/frame.ts';
import { gasFigure } from '../../../src/analysis/plot/gas/figure.ts';
import { mapPanel } from '../../../src/analysis/plot/gas/map.ts';
import { profilePanel } from '../../../src/analysis/plot/gas/profile-panel.ts';
import { snapshotOf } from '../../../src/analysis/plot/gas/snapshot.ts';
import { rasterOf as cellsOf } from '../../../src/analysis/plot/grids.ts';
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
  const velocity = ([x, y]) => [3 * (x - 0.6), 3 * (y - 0.4)];
  const snapshot = lattice(2, 30, { velocity, boundary: 'reflective' });
  const panel = profilePanel([snapshot], ['a'], 'velocity', { centre: [0.6, 0.4], bins: 12 });
  const [{ x, y }] = panel.series;
  expect(x).toHaveLength(12);
  x.forEach((radius, k) => expect(y[k]).toBeCloseTo(3 * radius, 10));
});

test('a radial profile reaches through periodic edges', () => {
  const velocity = ([x, y]) => [x < 1 ? x : x - 2, y < 0.5 ? y : y - 1];
  const [{ x, y }] = profilePanel([lattice(2, 8, { velocity })], [], 'velocity', {
    centre: [0, 0],
  }).series;
  expect(extent([x])[1]).toBeLessThan(Math.hypot(1, 0.5));
  x.forEach((radius, k) => expect(y[k]).toBeCloseTo(radius, 12));
});

test('logarithmic bins are of equal ratio', () => {
  const options = { profile: 'x', logX: true, bins: 3, window: [[0.25, 2]] };
  const [{ x }] = profilePanel([lattice(2, 8)], [], 'density', options).series;
  expect([...x]).toEqual([0.375, 0.75, 1.5]);
});

const room = { width: 200, height: 100 };

test('each dot lies at its particle, in its colour, with space around it', () => {
  const snapshot = lattice(2, 5, { velocity: ([x, y]) => [x + 10 * y, 0] });
  const panel = mapPanel(snapshot, 'vx', { dots: true });
  const { values } = cellsOf(panel.map.grid, frameOf(panel, room), 200, 100);
  const at = (x, y) => values[200 * Math.round(100 * y) + Math.round(100 * x)];
  for (const { position, velocity } of snapshot.samples) {
    expect(at(position[0], position[1])).toBe(velocity[0]);
    expect(at(position[0] - 0.1, position[1])).toBeNaN();
  }
});

test('the dots of a slice are the nearest layers, and those of a projection all', () => {
  const snapshot = lattice(3, 4, { velocity: ([, , z]) => [z, 0, 0] });
  const layers = (options) => [
    ...new Set(rasterOf(snapshot, 'vx', { dots: true, ...options }).values),
  ];
  expect(layers({ slice: { axis: 2, at: 0.375 } })).toEqual([0.375]);
  expect(layers({ slice: { axis: 2, at: 0 } })).toEqual([0.125, 0.875]);
  expect(layers({ project: 2 })).toHaveLength(4);
});

test('arrows take the two components in the plane of a slice', () => {
  const snapshot = lattice(3, 16, { velocity: ([x, , z]) => [z, 7, -x], boundary: 'reflective' });
  const window = [
    [0.5, 1.5],
    [0.25, 0.75],
  ];
  const { x, y, u, v } = mapPanel(snapshot, 'density', {
    slice: { axis: 1 },
    arrows: 8,
    pixels: 8,
    window,
  }).arrows;
  expect(x).toHaveLength(32);
  x.forEach((_, k) => {
    expect(u[k]).toBeCloseTo(y[k], 2);
    expect(v[k]).toBeCloseTo(-x[k], 2);
  });
});

test('arrows side by side are drawn to one scale, with y upwards', () => {
  const snapshots = [1, 4].map((speed) => lattice(2, 4, { velocity: () => [0, speed] }));
  const shafts = gasFigure(snapshots, { arrows: 2, pixels: 8 }).panels.map((panel) => {
    const { field, key } = drawArrows(panel.arrows, frameOf(panel, room));
    expect(key).toContain('velocity = 4<');
    return /d="(M.*?)M/.exec(field)[1];
  });
  expect(shafts).toEqual(['M50 62.5L50 37.5', 'M50 100L50 0']);
});

test('a phase diagram puts the mass of each phase in its own logarithmic bin', () => {
  const snapshot = lattice(2, 4, {
    mass: ([x]) => (x < 0.5 ? 3 : 1),
    pressure: ([x]) => (x < 0.5 ? 20 : 2000),
  });
  const window = [
    [0.5, 50],
    [1, 1e4],
  ];
  const [panel] = gasFigure([snapshot], { phase: ['density', 'pressure'], bins: 4, window }).panels;
  const { values } = cellsOf(panel.map.grid, frameOf(panel, room), 0, 0);
  const filled = [...values.entries()].filter(([, share]) => !Number.isNaN(share));
  expect(filled).toEqual([
    [4, expect.closeTo(0.5, 12)],
    [12, expect.closeTo(0.5, 12)],
  ]);
});
