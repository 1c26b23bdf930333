/** The multipole method against direct sums, and self-gravitating gas against exact solutions. */
import { describe, expect, test } from 'vitest';
import { runProblem } from '../../src/analysis/run-problem.ts';
import { nodePlatform } from '../../src/engine/node.ts';
import { createSimulation, makeParticles } from '../../src/index.ts';
import { buildProblem } from '../../src/problems/build/build.ts';
import { seededRandom } from '../../src/problems/placement/random.ts';
import { evolveShells } from '../../src/problems/solutions/shells.ts';
import { interpolate } from '../../src/problems/solutions/statistics.ts';
import { Simulation } from '../../src/simulation/simulation.ts';

const isolated = { boundary: 'open', self_gravity: true, gravity_constant: 1 };
const start = (gas, parameters, threads = 1) =>
  createSimulation(gas, { ...isolated, ...parameters }, { threads, warn() {} });
const triples = (values) =>
  Array.from({ length: values.length / 3 }, (_, k) => [...values.slice(3 * k, 3 * k + 3)]);
const total = (values) => values.reduce((a, b) => a + b, 0);

/** Plummer's sphere, whose sparse halo is hard on a tree. */
function plummer(count, { length = 1, mass = 1 } = {}) {
  const random = seededRandom(1);
  const positions = Array.from({ length: count }, (_, k) => {
    const r = (((0.999 * (k + 0.5)) / count) ** (-2 / 3) - 1) ** -0.5;
    const [z, angle] = [2 * random() - 1, 2 * Math.PI * random()];
    const ring = Math.sqrt(1 - z * z);
    return [ring * Math.cos(angle), ring * Math.sin(angle), z].map((x) => length * (50 + r * x));
  });
  const masses = positions.map(() => (mass * (0.5 + random())) / count);
  const size = [0, 1, 2].map(() => 100 * length);
  return makeParticles({ size, positions, mass: masses, internalEnergy: 0 });
}

/** The share of a Wendland C2 kernel's mass within q, by quadrature. */
function massWithin(q) {
  if (q >= 1) return 1;
  const shell = (x) => 42 * x * x * (1 - x) ** 4 * (1 + 4 * x);
  return (q / 200) * total(Array.from({ length: 200 }, (_, k) => shell((q * (k + 0.5)) / 200)));
}

describe('the forces of a fixed softening', () => {
  const [G, parsec, sun] = [6.6743e-8, 3.0857e18, 1.989e33];
  test.for([
    ['natural units', 1, 1, 1],
    ['grams and centimetres', G, parsec, sun],
  ])('are those of a direct sum, and cancel, in %s', async ([, G, length, mass]) => {
    const [gas, softening] = [plummer(6001, { length, mass }), 0.02 * length];
    const parameters = {
      solver: 'SPH',
      gravity_constant: G,
      softening,
      output_fields: ['Acceleration'],
    };
    const found = triples((await start(gas, parameters)).state().extras.Acceleration.values);
    const positions = triples(gas.position);
    const errors = [];
    for (let i = 0; i < gas.count; i += 20) {
      const g = [0, 0, 0];
      positions.forEach((x, j) => {
        const s = x.map((each, k) => each - positions[i][k]);
        const r = Math.hypot(...s);
        const pull = r > 0 ? (G * gas.mass[j] * massWithin(r / (3 * softening))) / r ** 3 : 0;
        s.forEach((each, k) => (g[k] += pull * each));
      });
      errors.push(Math.hypot(...g.map((each, k) => each - found[i][k])) / Math.hypot(...g));
    }
    expect(errors.sort((a, b) => a - b)[Math.floor(0.99 * errors.length)]).toBeLessThan(2e-3);
    const net = [0, 1, 2].map((k) => total(found.map((g, i) => gas.mass[i] * g[k])));
    expect(
      Math.hypot(...net) / total(found.map((g, i) => gas.mass[i] * Math.hypot(...g))),
    ).toBeLessThan(1e-6);
  });
});

test('the force of an adaptive softening is the gradient of the energy', async () => {
  const gas = plummer(300);
  const parameters = {
    solver: 'SPH',
    precision: 'double',
    gravity_tolerance: 1e-9,
    output_fields: ['Acceleration'],
  };
  async function energyWith(index, shift) {
    const position = gas.position.map((x, k) => (k === index ? x + shift : x));
    return (await start({ ...gas, position }, parameters)).totals().potential;
  }
  const { values } = (await start(gas, parameters)).state().extras.Acceleration;
  for (const index of [3 * 20, 3 * 150 + 1]) {
    const slope = ((await energyWith(index, 1e-4)) - (await energyWith(index, -1e-4))) / 2e-4;
    expect(-slope / gas.mass[Math.floor(index / 3)] / values[index]).toBeCloseTo(1, 3);
  }
});

const run = (problem, n, settings) => runProblem({ problem, n, settings }, nodePlatform(1));

test('a cold ball falls to half its size in the exact time', async () => {
  const { value, expected } = (await run('free-fall', 16, { softening: 0.01 })).comparison.measures
    .halfMassRadius;
  // There, the radius changes 2.6 times as fast as the time.
  expect(Math.abs(value / expected - 1) / 2.6).toBeLessThan(0.01);
});

test("the shells give the known densities of Evrard's collapse", () => {
  const { radius, density } = evolveShells(
    { gamma: 5 / 3, massWithin: (r) => r * r, internalEnergy: 0.05 },
    0.8,
    500,
  );
  for (const [r, known] of [
    [0.03, 139],
    [0.3, 1.06],
    [0.5, 0.409],
  ]) {
    expect(interpolate(radius, density, r) / known).toBeCloseTo(1, 1);
  }
});

test.for([
  { solver: 'MFC', softening: 0.005, timestep: 'individual' },
  { solver: 'MFV' },
  { solver: 'SPHENIX', src_plummer_mass: 0.01, src_plummer_radius: 0.5 },
])("Evrard's collapse keeps its energy: %j", async (settings) => {
  const { drift, comparison } = await run('evrard', 16, settings);
  expect(drift.energy).toBeLessThan(1e-3);
  expect(comparison.measures.logDensity.value).toBeLessThan(0.2);
});

test('the bits do not depend on the threads, or on a resume', async () => {
  const { state, parameters } = await buildProblem('evrard', { n: 16 });
  const settings = { ...parameters, softening: 0.005, timestep: 'individual' };
  const [one, two] = [await start(state, settings), await start(state, settings, 2)];
  for (let step = 0; step < 31; step++) [one, two].forEach((each) => each.step(0.7));
  const resumed = await Simulation.restore(two.save(), { platform: nodePlatform(2) });
  for (const each of [one, resumed]) while (each.time < 0.7) each.step(0.7);
  expect(resumed.state().position).toEqual(one.state().position);
  expect(resumed.totals()).toEqual(one.totals());
  [two, resumed].forEach((each) => each.close());
});

test.for([
  [{ boundary: 'periodic' }, /cannot go with the periodic ends along x/],
  [{ solver: 'MUSCL' }, /needs particles/],
  [{ gravity_constant: undefined }, /Self-gravity needs G/],
])('%j is refused', async ([parameters, message]) => {
  await expect(start(plummer(100), parameters)).rejects.toThrow(message);
});

test('it is refused in 2D', async () => {
  await expect(start((await buildProblem('gresho', { n: 16 })).state, {})).rejects.toThrow(
    /needs 3D/,
  );
});
