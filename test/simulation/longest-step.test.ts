import { expect, test } from 'vitest';
import { createSimulation } from '../../src/index.ts';
import { blast, lattice } from '../particles/support.ts';

const start = (parameters, gas = lattice([64], blast([0.5], 0.05))) =>
  createSimulation({ ...gas, density: gas.mass.map(() => 1) }, parameters, {
    threads: 1,
    warn() {},
  });

test.for([{ solver: 'MFM' }, { solver: 'MUSCL', nx: 64 }, { timestep: 'individual' }])(
  'no particle or cell takes a step above dt_max with %o',
  async (parameters) => {
    const updatesWith = async (dt_max) => {
      const simulation = await start({ ...parameters, dt_max });
      let [updates, longest] = [0, 0];
      while (simulation.time < 0.02) {
        const step = simulation.step(0.02);
        [updates, longest] = [updates + step.updates, Math.max(longest, step.dt)];
      }
      return { perParticle: updates / 64, longest };
    };
    const [free, limited] = [await updatesWith(0), await updatesWith(2e-4)];
    expect(free.perParticle).toBeLessThan(70);
    expect(limited.longest).toBeLessThan(2.0001e-4);
    expect(limited.perParticle).toBeGreaterThanOrEqual(100);
    expect(limited.perParticle).toBeLessThan(110);
  },
);

test.for(['global', 'individual'])(
  'dt_max alone limits the %s step of cold gas',
  async (timestep) => {
    const cold = lattice([64], () => ({ pressure: 0 }));
    const simulation = await start({ timestep, dt_max: 0.5 }, cold);
    expect(simulation.step().dt).toBeCloseTo(0.5, 4);
  },
);

test.for(['force_dt', 'dt_min'])('dt_max below %s is refused', async (name) => {
  await expect(start({ dt_max: 0.1, [name]: 0.2 })).rejects.toThrow(`below ${name}`);
});
