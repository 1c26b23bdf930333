import { expect, test } from 'vitest';
import { blast, drift, evolve, lattice, mean, solverFor } from './support.ts';

test.for(['MFM', 'MFV'])(
  '%s conserves exactly at every step of a blast in a corner',
  async (name) => {
    const particles = lattice([24, 24], blast([0.15, 0.2], 0.1), { jitter: 0.1 });
    const settings = {
      solver: name,
      precision: 'double',
      timestep: 'individual',
      boundary: 'reflective',
    };
    const solver = await solverFor(particles, settings);
    const before = solver.totals();
    let fewest = Infinity;
    while (solver.time < 0.2) {
      fewest = Math.min(fewest, solver.step(0.2).updates);
      expect(Math.max(...Object.values(drift(before, solver.totals())))).toBeLessThan(1e-12);
    }
    expect(fewest).toBeLessThan(particles.count / 4);
    // Walls push, but they do no work and let nothing through.
    const after = solver.totals();
    expect(after.booked.momentum[0]).toBeGreaterThan(0.1);
    expect(Math.abs(after.energy / before.energy - 1)).toBeLessThan(1e-12);
    expect(Math.abs(after.mass / before.mass - 1)).toBeLessThan(1e-12);
  },
);

test.for([
  ['MFM', 1e-6],
  ['SPHENIX', 0.03],
])(
  '%s gives the blast of the global step with under half the updates',
  async ([solver, energyBound]) => {
    const particles = lattice([48, 48], blast([0.5, 0.5], 0.05), { jitter: 0.05 });
    const global = await evolve(particles, 0.1, { solver });
    const individual = await evolve(particles, 0.1, { solver, timestep: 'individual' });
    const gap = (a, b) => mean(a.density.map((density, k) => Math.abs(density - b.density[k])));
    expect(gap(individual.end, global.end)).toBeLessThan(0.05 * gap(global.start, global.end));
    expect(individual.updates).toBeLessThan(global.updates / 2);
    expect(individual.drift.energy).toBeLessThan(energyBound);
  },
);
