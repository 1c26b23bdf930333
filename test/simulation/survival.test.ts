/** Extreme flows must finish with sound values, and any units must give the same flow. */
import { describe, expect, onTestFinished, test } from 'vitest';
import { nodePlatform } from '../../src/engine/node.ts';
import type { Platform } from '../../src/engine/platform.ts';
import {
  createSimulation,
  makeParticles,
  type ParameterInput,
  type Particles,
} from '../../src/index.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { lattice, tube } from '../support/gas.ts';

/** With this internal energy the sound speed is 1. */
const warm = 0.9;
const opposed = (speed: number) =>
  tube([100], { internalEnergy: warm, velocity: ([x]) => [x < 0.5 ? speed : -speed] });
const inSquare = (positions: number[][]) =>
  makeParticles({
    size: [1, 1],
    positions,
    mass: 1 / positions.length,
    internalEnergy: ([x]) => 1 + x,
  });

const cases: Record<string, [Particles, ParameterInput, number]> = {
  'halves parting at Mach 20': [opposed(-20), { boundary: 'open' }, 0.02],
  'streams meeting at Mach 100': [opposed(100), { boundary: 'open' }, 0.003],
  'a pressure ratio of 1e10': [tube([100], { pressure: ([x]) => (x < 0.5 ? 1 : 1e-10) }), {}, 0.1],
  'zero pressure': [tube([100], { pressure: 0 }), {}, 0.5],
  'particles all on one line': [inSquare(lattice([100]).map(([x]) => [x, 0.5])), {}, 0.02],
  'one particle far from the rest': [
    inSquare([...lattice([12, 12]), [1000, 1000]]),
    { boundary: 'open' },
    0.05,
  ],
};

describe.for(['MFM', 'SPHENIX'])('%s', (solver) => {
  test.for(Object.keys(cases))('survives %s', async (name) => {
    const [gas, parameters, tmax] = cases[name];
    const simulation = await createSimulation(gas, { solver, ...parameters }, { threads: 1 });
    while (simulation.time < tmax && simulation.steps < 5000) simulation.step(tmax);
    const { time, density, internalEnergy } = simulation.state() as Particles;
    expect(time).toBe(tmax);
    expect(Math.min(...density!)).toBeGreaterThan(0);
    expect(Math.min(...internalEnergy!)).toBeGreaterThanOrEqual(0);
    expect(simulation.drift().momentum).toBeLessThan(1e-6);
    // SPH conserves energy only as its time step goes to 0.
    if (solver === 'MFM') expect(simulation.drift().energy).toBeLessThan(1e-6);
    if (solver === 'MFM' && name.includes('one line')) expect(simulation.events()).not.toEqual({});
  });

  test('gives the same flow in any units', async () => {
    async function densityIn(length: number, mass: number, speed: number) {
      const gas = makeParticles({
        size: [length, length],
        positions: lattice([16, 16], [length, length]),
        mass: mass / 256,
        pressure: ([x]) => ((x < length / 2 ? 1 : 0.1) * mass * speed ** 2) / length ** 2,
      });
      const simulation = await createSimulation(gas, { solver }, { threads: 1 });
      simulation.advanceTo((0.1 * length) / speed);
      return simulation.state().density!.map((rho) => (rho * length ** 2) / mass);
    }
    const plain = await densityIn(1, 1, 1);
    expect(Math.max(...plain)).toBeGreaterThan(1.2);
    const [star, galaxy, tiny] = [
      [7e10, 2e33, 4e7],
      [3e23, 2e45, 2e7],
      [1e-20, 1e-20, 1e-20],
    ];
    for (const [length, mass, speed] of [star, galaxy, tiny]) {
      const scaled = await densityIn(length, mass, speed);
      expect(Math.max(...scaled.map((rho, k) => Math.abs(rho / plain[k] - 1)))).toBeLessThan(1e-4);
    }
  });
});

test('a worker that dies in the middle of its work stops the run', async () => {
  const node = nodePlatform(2);
  const failingWorker = (script: string) => `(start) => (${script})({ ...start, passes: [] })`;
  const platform: Platform = {
    ...node,
    startThread: (script, start) => node.startThread(failingWorker(script), start),
  };
  const run = async () => {
    const simulation = await Simulation.create(tube([64, 64]), { solver: 'SPH' }, { platform });
    onTestFinished(() => simulation.close());
    while (simulation.steps < 10_000) simulation.step();
  };
  await expect(run()).rejects.toThrow(/worker thread died/);
});
