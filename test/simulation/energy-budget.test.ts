/** The totals hold the potential energy, and the drift all that is not a source. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createSimulation } from '../../src/index.ts';
import { hydro } from '../support/cli.ts';
import { listener, runnable, tube } from '../support/gas.ts';

/** Of particles or cells in the unit tube, under the acceleration −2. */
function energiesOf(state) {
  const count = state.density.length;
  let [own, potential] = [0, 0];
  for (let k = 0; k < count; k++) {
    const mass = state.mass?.[k] ?? state.density[k] / count;
    own += mass * (0.5 * state.velocity[3 * k] ** 2 + (1.5 * state.pressure[k]) / state.density[k]);
    potential += mass * 2 * (state.position?.[3 * k] ?? (k + 0.5) / count);
  }
  return { own, potential };
}

async function fallen(parameters) {
  const gas = { ...tube([100]), density: new Float64Array(100).fill(1) };
  const simulation = await createSimulation(
    gas,
    { src_const_acc_x: -2, ...parameters },
    { threads: 1, warn() {} },
  );
  const before = energiesOf(simulation.state());
  simulation.advanceTo(0.4);
  return {
    before,
    after: energiesOf(simulation.state()),
    totals: simulation.totals(),
    drift: simulation.drift(),
  };
}

const methods = [
  [{ solver: 'MFM' }, 1e-6],
  [{ solver: 'MFM', splitting: 'FIRST_ORDER' }, 5e-3],
  [{ solver: 'MFV', timestep: 'individual' }, 1e-4],
  [{ solver: 'SPH', timestep: 'individual' }, 1e-4],
  [{ solver: 'MUSCL', nx: 100 }, 1e-3],
];

test.for(methods)(
  'between walls the drift is that of the total energy: %o',
  async ([method, bound]) => {
    const { before, after, totals, drift } = await fallen({ ...method, boundary: 'reflective' });
    expect(before.potential - after.potential).toBeGreaterThan(0.03);
    expect(totals.potential).toBeCloseTo(after.potential, 10);
    expect(totals.energy).toBeCloseTo(after.own, 6);
    const change = (after.own + after.potential) / (before.own + before.potential) - 1;
    expect(drift.energy).toBeCloseTo(Math.abs(change), 6);
    expect(drift.energy).toBeLessThan(bound);
  },
);

test.for(methods)(
  'gas that comes and goes takes its potential energy along: %o',
  async ([method, bound]) => {
    const { totals, drift } = await fallen({ ...method, boundary: 'transmissive' });
    expect(Math.abs(totals.booked.energy)).toBeGreaterThan(0.01);
    expect(drift.energy).toBeLessThan(Math.max(5e-4, 5 * bound));
  },
);

test.for([{ solver: 'MFM' }, { solver: 'MUSCL' }])(
  'a fall round a periodic axis has no potential, and is a source: %o',
  async (method) => {
    const { before, after, totals, drift } = await fallen(method);
    expect(totals.potential).toBe(0);
    expect(totals.booked.energy).toBeCloseTo(after.own - before.own, 6);
    expect(drift.energy).toBeLessThan(1e-6);
  },
);

/** The cold-flow switch, set so high that it throws the heat of a shock away. */
const collision = tube([100], { velocity: ([x]) => [x < 0.5 ? 1 : -1], internalEnergy: 1e-3 });

test('what fallbacks take has a column, counts as drift and draws a warning', async () => {
  const { cwd, run, inOut } = await runnable(
    'tmax = 0.1\ncold_flow_gravity = 1e12\nsrc_const_acc_x = 1e-9',
    collision,
  );
  const { stdout, stderr } = await hydro(run('--json'), { cwd });
  const [names, ...rows] = readFileSync(inOut('s-totals.csv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const [first, last] = [rows[0], rows.at(-1)].map((row) =>
    Object.fromEntries(names.map((name, k) => [name, Number(row[k])])),
  );

  const lost = last.total_energy - first.total_energy;
  expect(lost).toBeLessThan(-0.01 * first.energy);
  expect([last.fallback_energy, last.booked_energy]).toEqual([
    expect.closeTo(lost, 7),
    expect.closeTo(0, 7),
  ]);
  const { drift, fallbackEnergy } = JSON.parse(stdout);
  expect([drift.energy, -fallbackEnergy]).toEqual(
    [0, 1].map(() => expect.closeTo(-lost / first.energy, 6)),
  );
  expect(stderr).toMatch(
    /total energy .* down by .* fallbacks have taken .* particle ID \d+ at \(0\.[45]\d*\)\. Lower cold_flow/,
  );
});

test('the API warns too', async () => {
  const { warn, warnings } = listener();
  const simulation = await createSimulation(
    collision,
    { cold_flow_gravity: 1e12, src_const_acc_x: 1e-9 },
    { threads: 1, warn },
  );
  simulation.advanceTo(0.1);
  expect(warnings).toEqual([expect.stringContaining('total energy is not conserved')]);
});

test('routine fallbacks are in the summary, and draw no warning', async () => {
  const { cwd, run } = await runnable('tmax = 0.1', collision);
  const { stdout, stderr } = await hydro(run(), { cwd });
  expect(stdout).toMatch(/Fallbacks .*exactSolver/);
  expect(stderr).toBe('');
});
