import { expect, test } from 'vitest';
import { createSimulation, sampleGas } from '../../src/index.ts';

const radius = (position) => Math.hypot(...position.map((x) => x - 0.5));
const profiles = {
  gentle: ([x, y = 0]) => 1 + 0.2 * Math.sin(2 * Math.PI * x) * Math.cos(2 * Math.PI * y),
  steep: (position) => Math.exp(-8 * radius(position)),
  clump: (position) => 1 + 100 * Math.exp(-((radius(position) / 0.1) ** 2)),
  jump: ([x]) => (x < 0.5 ? 1 : 0.125),
  ball: (position) => (radius(position) < 0.3 ? 1 : 0),
};

/** With the extremes of the solver's density over that asked for. */
async function sample(dimension, density, changes = {}) {
  const warnings = [];
  const size = Array(dimension).fill(1);
  const gas = await sampleGas(
    { size, n: [100, 48, 14][dimension - 1], density, pressure: () => 1, ...changes },
    { warn: (message) => warnings.push(message) },
  );
  const simulation = await createSimulation(gas, { boundary: 'reflective' }, { threads: 1 });
  const { position, density: found } = simulation.state();
  simulation.close();
  const ratios = found
    .map((value, i) => value / density([...position.subarray(3 * i, 3 * i + dimension)]))
    .sort();
  return { gas, warnings, least: ratios[0], most: ratios.at(-1) };
}

test.each([
  [1, 'clump'],
  [1, 'jump'],
  [2, 'steep'],
  [2, 'clump'],
  [2, 'jump'],
])('the defaults give the density in %iD: %s', async (dimension, name) => {
  const { least, most } = await sample(dimension, profiles[name]);
  expect(least).toBeGreaterThan(0.95);
  expect(most).toBeLessThan(1.05);
});

test('a gentle profile has equal masses and no warning', async () => {
  const { gas, warnings } = await sample(2, profiles.gentle);
  expect(new Set(gas.mass).size).toBe(1);
  expect(warnings).toEqual([]);
});

test('equal masses that are asked for are given, with their error', async () => {
  const { gas, warnings, most } = await sample(2, profiles.steep, { equal: 'mass' });
  expect(new Set(gas.mass).size).toBe(1);
  expect(most).toBeGreaterThan(2);
  expect(warnings).toEqual([expect.stringContaining(`finds ${most.toPrecision(3)} times`)]);
});

test('the edge of a vacuum is too thin, and draws a warning', async () => {
  const { warnings, most } = await sample(2, profiles.ball);
  expect(most).toBeLessThan(1.05);
  expect(warnings).toEqual([expect.stringMatching(/finds 0\.\d+ times .* vacuum/)]);
});

test('a jump that SPH will smooth draws a warning', async () => {
  const { warnings } = await sample(1, profiles.jump);
  expect(warnings).toEqual([expect.stringMatching(/SPH solver finds 2\.\d+ times .* \(0\.505\)/)]);
});

test('a clump between the particles draws a warning', async () => {
  const { warnings } = await sample(1, ([x]) => (Math.abs(x - 0.5) < 0.002 ? 251 : 1));
  expect(warnings).toEqual([expect.stringMatching(/hold 0\.\d+ times the mass/)]);
});
