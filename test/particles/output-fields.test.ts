import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createSimulation, makeParticles } from '../../src/index.ts';
import { outputFields } from '../../src/particles/modules/diagnostics.ts';
import { hydro, hydroJson } from '../support/cli.ts';
import { lattice, readParticles, runnable } from '../support/gas.ts';
import { largestGap } from './support.ts';

// Far from 1, so that a wrong power of a unit shows.
const [side, speed, density, n] = [300, 5000, 1e-3, 48];
const k = (2 * Math.PI) / side;
const positions = lattice([n, n], [side, side]);
const waves = makeParticles({
  size: [side, side],
  positions,
  mass: ([x]) => (density * (1 + 0.1 * Math.sin(k * x)) * side ** 2) / n ** 2,
  pressure: ([, y]) => density * speed ** 2 * (1 + 0.1 * Math.sin(k * y)),
  velocity: ([x]) => [0.2 * speed * Math.sin(k * x), 0.3 * speed * Math.cos(k * x)],
});
const g = 0.05 * k * speed ** 2;

const slopeOfPressure = (y) => 0.1 * density * speed ** 2 * k * Math.cos(k * y);
const exact = {
  Acceleration: ([x, y]) => [g, -slopeOfPressure(y) / (density * (1 + 0.1 * Math.sin(k * x))), 0],
  Divergence: ([x]) => [0.2 * speed * k * Math.cos(k * x)],
  Vorticity: ([x]) => [0, 0, -0.3 * speed * k * Math.sin(k * x)],
  DensityGradient: ([x]) => [0.1 * density * k * Math.cos(k * x), 0, 0],
  PressureGradient: ([, y]) => [0, slopeOfPressure(y), 0],
  VelocityGradient: (x) => [...exact.Divergence(x), 0, 0, exact.Vorticity(x)[2], 0, 0, 0, 0, 0],
};

const start = (gas, parameters) => createSimulation(gas, parameters, { threads: 1 });

test.for(['global', 'individual'])(
  'the fields of smooth waves are their derivatives: %s',
  async (timestep) => {
    const output_fields = Object.keys(outputFields).filter((name) => name !== 'ViscosityAlpha');
    const simulation = await start(waves, {
      solver: 'MFM',
      output_fields,
      timestep,
      src_const_acc_x: g,
    });
    const { extras, supportRadius } = simulation.state();
    for (const [name, valuesAt] of Object.entries(exact)) {
      const wanted = positions.flatMap(valuesAt);
      expect(largestGap(extras[name].values, wanted) / largestGap(wanted, 0), name).toBeLessThan(
        0.05,
      );
    }
    const inside = lattice([n, n], [side, side]).filter(
      ([x, y]) => Math.hypot(x - positions[500][0], y - positions[500][1]) < supportRadius[500],
    );
    expect(extras.NeighbourCount.values[500]).toBe(inside.length - 1);
    expect(Math.min(...extras.TimeStep.values) / simulation.step().dt).toBeCloseTo(1, 3);
  },
);

test('they change no bit of the run', async () => {
  const densityWith = async (output_fields) => {
    const simulation = await start(waves, { output_fields, solver: 'SPHENIX' });
    simulation.advanceTo(0.002);
    return simulation.state().density;
  };
  expect(await densityWith(Object.keys(outputFields))).toEqual(await densityWith([]));
});

test('snapshots have them, also after a resume', async () => {
  const settings =
    'solver = SPHENIX\ntimestep = individual\nboundary = reflective\nsrc_const_acc_x = -3';
  const { cwd, run, inOut } = await runnable(
    `tmax = 0.02\n${settings}\noutput_fields = potential, viscosity_alpha`,
  );
  await hydroJson(run(), { cwd });
  await hydroJson(['resume', 'out', '--set', 'tmax=0.05', '--threads', '1'], { cwd });
  const { extras, position } = await readParticles(inOut('s-0002.h5'), { warn() {} });
  expect(
    largestGap(
      extras.Potential.values,
      position.filter((_, k) => k % 3 === 0).map((x) => 3 * x),
    ),
  ).toBeLessThan(1e-6);
  await hydroJson(['plot', 'out/s-0002.h5', '--field', 'viscosityalpha', '-o', 'a.svg'], { cwd });
  expect(readFileSync(join(cwd, 'a.svg'), 'utf8')).toContain('ViscosityAlpha');
  // The switch is on at the shock, and off where no wave has come.
  expect(Math.max(...extras.ViscosityAlpha.values)).toBeGreaterThan(0.5);
  expect(Math.min(...extras.ViscosityAlpha.values)).toBeLessThan(0.1);
});

test.for([
  ['output_fields = ViscosityAlpha', /MFC has no ViscosityAlpha/],
  ['output_fields = Vortcity', /Did you mean Vorticity/],
  ['output_fields = Vorticity\noutput_format = text', /Text snapshots have no place/],
])('%j is refused', async ([settings, message]) => {
  const { cwd, run } = await runnable(`tmax = 0.01\n${settings}`);
  expect(await hydro(run(), { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
