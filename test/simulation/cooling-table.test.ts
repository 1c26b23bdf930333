/** Runs that cool by a table. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runProblem } from '../../src/analysis/run-problem.ts';
import { nodePlatform } from '../../src/engine/node.ts';
import { createSimulation } from '../../src/index.ts';
import { prepare } from '../../src/simulation/prepare.ts';
import { hydroJson } from '../support/cli.ts';
import { outputIn } from '../support/faults.ts';
import { tempFolder } from '../support/folders.ts';
import { listener, runnable, tube } from '../support/gas.ts';

const units = { length: 3e16, mass: 3e25, velocity: 1e6 };
const energyAt = (T) => (1.5 * 1.380649e-16 * T) / (0.6 * 1.67262192369e-24 * units.velocity ** 2);
/** From 100 K to 10⁶ K. */
const tableOf = (rows, logLambda) =>
  Array.from({ length: rows }, (_, k) => 2 + (4 * k) / (rows - 1))
    .map((logT) => `${logT} ${logLambda + Math.sin(3 * logT)}\n`)
    .join('');
/** With densities, which a mesh solver needs. */
const gas = () => ({ ...tube(), density: new Float64Array(64).fill(1), units });
const settings = { src_cooling_columns: 'logT logLambda', src_cooling_mu: 0.6 };

async function start(table, parameters) {
  const src_cooling_table = join(tempFolder({ 'c.txt': table }), 'c.txt');
  const { warn, warnings } = listener();
  const all = { ...settings, src_cooling_table, ...parameters };
  return { run: await createSimulation(gas(), all, { threads: 1, warn }), warnings };
}

test('on a mesh in cgs, uniform gas follows the exact solution to round-off', async () => {
  const trial = { problem: 'cooling-curve', settings: { solver: 'MUSCL' } };
  const { comparison, drift } = await runProblem(trial, nodePlatform(1));
  // The final pressure is 4.6e-12.
  expect(comparison.linf.pressure / 4.6e-12).toBeLessThan(1e-11);
  expect(drift.energy).toBeLessThan(1e-14);
});

test.for([
  { solver: 'MFM', timestep: 'individual' },
  { solver: 'MUSCL', nx: 64 },
])(
  'with %j, stiff cooling keeps the step and the floor, and its loss is booked',
  async (method) => {
    const floor = energyAt(1000);
    const { run, warnings } = await start(tableOf(40, -14), {
      ...method,
      src_cooling_min_temperature: 1000,
    });
    const energiesOf = ({ density, pressure }) => pressure.map((P, k) => (1.5 * P) / density[k]);
    const before = run.totals();
    run.advanceTo(0.3);
    const [after, energies] = [run.totals(), energiesOf(run.state())];
    run.close();
    expect(run.steps).toBeLessThan(100);
    expect(Math.max(...energies) / floor).toBeCloseTo(1, 5);
    // Only expansion takes gas below it.
    expect(Math.min(...energies) / floor).toBeGreaterThan(0.7);
    expect(after.energy).toBeLessThan(0.25 * before.energy);
    expect(after.booked.energy / (after.energy - before.energy)).toBeCloseTo(1, 6);
    expect(warnings.filter((text) => /cooling|energy/.test(text))).toEqual([]);
  },
);

test('gas that is hotter than the table draws one warning', async () => {
  const { run, warnings } = await start('2 -23\n3 -22', { solver: 'SPH' });
  [run.state(), run.state()].map(() => run.step());
  run.close();
  expect(warnings).toEqual([
    expect.stringMatching(/gas at 9.69e\+3 K, but the cooling table ends at 1.00e\+3 K/),
  ]);
});

test.for(['MFM', 'MUSCL'])(
  '%s resumes to the same bits, on other threads and with the longest table changed',
  async (solver) => {
    const lines = Object.entries({ ...settings, solver, src_cooling_table: 'c.txt', dt_out: 0.05 });
    const { cwd, run, inOut } = await runnable(
      lines.map((line) => line.join(' = ')).join('\n'),
      gas(),
    );
    writeFileSync(join(cwd, 'c.txt'), tableOf(10_000, -22));
    await hydroJson(run('--out', 'long', '--set', 'tmax=0.1'), { cwd });
    await hydroJson(run('--set', 'tmax=0.05'), { cwd });
    writeFileSync(join(cwd, 'c.txt'), tableOf(5, -20));
    await hydroJson(['resume', 'out', '--threads', '2', '--set', 'tmax=0.1'], { cwd });
    const [resumed, unbroken] = [inOut('.'), join(cwd, 'long')].map(outputIn);
    for (const name of ['s-0002.h5', 's-totals.csv']) expect(resumed[name]).toBe(unbroken[name]);
  },
);

const lists = {
  src_cooling_temperatures: '1e4 1e5',
  src_cooling_lambdas: '1e-23 1e-22',
  src_cooling_mu: 1,
};

test.for([
  [{ ...lists, src_cooling_mu: undefined }, /needs src_cooling_mu/],
  [{ src_cooling_mu: 1 }, /needs src_cooling_table or src_cooling_lambdas/],
  [
    { src_cooling_mu: 1, src_cooling_lambdas: 1e-22 },
    /constant Λ needs src_cooling_min_temperature/,
  ],
  [{ ...lists, src_cooling_lambdas: 1e-22 }, /equally long, but have 1 and 2/],
  [{ ...lists, src_cooling_temperatures: '1e5 1e4' }, /10000 follows 100000/],
  [
    { ...lists, src_cooling_min_temperature: 100 },
    /below the cooling table, which starts at 10000 K/,
  ],
  [{ ...lists, src_cooling_hydrogen: 76 }, /mass fraction/],
  [{ ...lists, eos: 'isothermal', sound_speed: 1 }, /needs eos = ideal/],
])('%j is refused', ([input, message]) => {
  expect(() => prepare(gas(), input, {})).toThrow(message);
});

test('it is refused without units', () => {
  expect(() => prepare(tube(), lists, {})).toThrow(/COOLING_TABLE needs physical units/);
});
