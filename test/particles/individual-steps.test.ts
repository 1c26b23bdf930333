import { expect, test } from 'vitest';
import { blast, drift, evolve, lattice, mean, solverFor } from './support.ts';

const side = 24;
const cornerBlast = (solver) =>
  solverFor(lattice([side, side], blast([0.15, 0.2], 0.1), { jitter: 0.1 }), {
    solver,
    precision: 'double',
    timestep: 'individual',
    boundary: 'reflective',
  });

test.for(['MFM', 'MFV'])(
  '%s conserves exactly at every step of a blast in a corner',
  async (name) => {
    const solver = await cornerBlast(name);
    const before = solver.totals();
    let fewest = Infinity;
    while (solver.time < 0.2) {
      fewest = Math.min(fewest, solver.step(0.2).updates);
      expect(Math.max(...Object.values(drift(before, solver.totals())))).toBeLessThan(1e-12);
    }
    expect(fewest).toBeLessThan(side ** 2 / 4);
    // Walls push, but they do no work and let nothing through.
    const after = solver.totals();
    expect(after.booked.momentum[0]).toBeGreaterThan(0.1);
    expect(Math.abs(after.energy / before.energy - 1)).toBeLessThan(1e-12);
    expect(Math.abs(after.mass / before.mass - 1)).toBeLessThan(1e-12);
  },
);

test.for(['SPH', 'SPH_DS', 'SPH_PU', 'SPHENIX', 'SPH_MAGMA2'])(
  '%s conserves momentum at every step of a blast in a corner',
  async (name) => {
    const solver = await cornerBlast(name);
    const before = solver.totals();
    while (solver.time < 0.2) {
      solver.step(0.2);
      const { momentum, energy } = drift(before, solver.totals());
      expect(momentum).toBeLessThan(1e-12);
      expect(energy).toBeLessThan(0.01);
    }
    expect(solver.totals().booked.momentum[0]).toBeGreaterThan(0.1);
  },
);

test.for([
  ['MFM', 1e-6],
  ['SPHENIX', 0.005],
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
