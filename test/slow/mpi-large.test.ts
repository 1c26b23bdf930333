import { readFileSync } from 'node:fs';
import { totalmem } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { consecutiveIds } from '../../src/simulation/particles.ts';
import { readParticles, runnable, tube } from '../support/gas.ts';
import { needMpiHydro, pidOfRank } from '../support/mpi.ts';
import { need } from '../support/needs.ts';

/** A lattice of density 1 and pressure 1, with a shear flow. */
function shearedLattice(n: number) {
  const count = n ** 3;
  const [position, velocity] = [new Float64Array(3 * count), new Float64Array(3 * count)];
  for (let k = 0; k < count; k++) {
    for (const axis of [0, 1, 2])
      position[3 * k + axis] = ((Math.floor(k / n ** axis) % n) + 0.5) / n;
    velocity[3 * k] = 0.1 * Math.sin(2 * Math.PI * position[3 * k + 1]);
  }
  const all = (value: number) => new Float64Array(count).fill(value);
  const fields = { position, velocity, mass: all(1 / count), internalEnergy: all(1.5) };
  return { ...tube([2, 2, 2]), count, id: consecutiveIds(count), ...fields };
}

test('ten million particles take three steps on four ranks', async (context) => {
  const mpiHydro = needMpiHydro(context);
  need(context, totalmem() > 16e9, '16 GB of memory');
  const n = 216;
  const { cwd, run, inOut } = await runnable('nsteps = 3', shearedLattice(n));

  const peaks = [0, 0, 0, 0];
  const watch = setInterval(() => {
    peaks.forEach((_, rank) => {
      try {
        const status = readFileSync(`/proc/${pidOfRank(cwd, rank)}/status`, 'utf8');
        peaks[rank] = Number(/VmHWM:\s*(\d+)/.exec(status)![1]) / 2 ** 20;
      } catch {
        // The rank has not started, or has ended.
      }
    });
  }, 200);
  onTestFinished(() => clearInterval(watch));
  const { updates, drift, stepSeconds, time } = await mpiHydro(4, run(), { cwd });
  console.log(`${stepSeconds} s in steps; peak GiB by rank:`, peaks, drift);

  expect(updates).toBe(3 * n ** 3);
  expect(Math.max(drift.mass, drift.momentum, drift.energy)).toBeLessThan(1e-6);
  const { count, id, density, position, velocity } = await readParticles(inOut('s-0001.h5'));
  expect(count).toBe(n ** 3);
  expect(id.every((value, k) => value === BigInt(k + 1))).toBe(true);
  // A particle that missed a neighbour on another rank would stand out.
  expect(density!.every((value) => Math.abs(value / density![0] - 1) < 1e-3)).toBe(true);
  const k = n * (n / 4);
  expect((position[3 * k] - 0.5 / n) / (velocity[3 * k] * time)).toBeCloseTo(1, 2);
});
