/** What MFM and MFV promise beyond the other schemes. */
import { describe, expect, test } from 'vitest';
import {
  along,
  evolve,
  largestGap,
  lattice,
  mean,
  meanError,
  sodSides,
  swirl,
  tubeOf,
  tubeSolution,
} from './support.ts';

const double = { precision: 'double' };
const stirred = (counts = [20, 20]) => lattice(counts, swirl, { jitter: 0.2 });

test.for([
  ['double', 1e-12],
  ['mixed', 1e-6],
])(
  'MFM in %s precision conserves mass exactly, momentum and energy to %f',
  async ([precision, bound]) => {
    const { start, end, drift, steps, after } = await evolve(stirred(), 1.5, { precision });
    expect(steps).toBeGreaterThan(100);
    expect(end.mass).toEqual(start.mass);
    expect(after.booked.energy).toBe(0);
    expect(drift.momentum).toBeLessThan(bound);
    expect(drift.energy).toBeLessThan(bound);
  },
);

describe('a sound wave converges at second order', () => {
  const amplitude = 1e-6;
  const wave = (x) => amplitude * Math.sin(2 * Math.PI * x);

  test.for([
    { solver: 'MFM' },
    { solver: 'MFV' },
    { solver: 'MFV', particle_motion: 'fixed' },
    { solver: 'MFM', eos: 'isothermal', sound_speed: 1 },
  ])('%j', async (settings) => {
    const gas = ([x]) => ({ density: 1 + wave(x), velocity: [wave(x)], pressure: 0.6 + wave(x) });
    const errors = [];
    for (const count of [32, 64, 128]) {
      const { end } = await evolve(lattice([count], gas), 0.75, { ...double, ...settings });
      errors.push(meanError(end, along(end.velocity), (x) => wave(x - 0.75)));
    }
    expect(Math.log2(errors[0] / errors[2]) / 2).toBeGreaterThanOrEqual(1.8);
    expect(errors[2]).toBeLessThan(0.01 * amplitude);
  });
});

describe('MFV', () => {
  const fixed = { solver: 'MFV', particle_motion: 'fixed' };

  test.for([
    { solver: 'MFV' },
    { solver: 'MFV', particle_motion: 'steered' },
    fixed,
    { ...fixed, faces: 'IVANOVA' },
  ])("%j solves Sod's tube by moving mass between particles", async (settings) => {
    const particles = lattice([400], tubeOf(sodSides), { size: [2, 1, 1] });
    const { start, end, drift } = await evolve(particles, 0.15, { ...double, ...settings });
    const exact = tubeSolution(sodSides, 0.15);
    // The second jump, at the ends of the periodic box, is the mirror image of the first.
    const density = (x) => exact(x < 0.25 ? 0.5 - x : x > 1.25 ? 2.5 - x : x).density;
    expect(meanError(end, end.density, density)).toBeLessThan(0.01);
    expect(Math.max(drift.mass, drift.momentum, drift.energy)).toBeLessThan(1e-12);
    expect(
      largestGap(
        end.mass.map((m, k) => m / start.mass[k]),
        1,
      ),
    ).toBeGreaterThan(0.01);
    const travel = largestGap(end.position, start.position);
    if (settings.particle_motion === 'fixed') expect(travel).toBe(0);
    else expect(travel).toBeGreaterThan(0.1);
  });

  test.for([
    ['steered', -1],
    ['moving', 0],
  ])(
    'a %s particle that crowds a neighbour moves at %i sound speeds through its gas',
    async ([particle_motion, speed]) => {
      const [particles, time] = [lattice([20]), 1e-6];
      particles.position[3 * 10] += 0.45 / 20;
      const { start, end } = await evolve(particles, time, {
        ...double,
        solver: 'MFV',
        particle_motion,
      });
      const speedOf = (k) => (end.position[3 * k] - start.position[3 * k]) / time;
      expect(speedOf(10)).toBeCloseTo(speed, 3);
      expect(speedOf(0)).toBeCloseTo(0, 3);
    },
  );
});

describe('tracers', () => {
  const dyed = (particles, dye) => ({
    ...particles,
    tracers: { dye: along(particles.position).map(dye), all: particles.mass.map(() => 1) },
  });
  const stripe = (x) => Number(x > 0.2 && x < 0.4);

  test('stay with their particles in MFM', async () => {
    const particles = dyed(stirred([100]), stripe);
    expect((await evolve(particles, 0.3)).end.tracers).toEqual(particles.tracers);
  });

  test('flow with the gas through fixed particles, conserved and within bounds', async () => {
    const particles = dyed(
      lattice([100], () => ({ velocity: [1] })),
      stripe,
    );
    const { end } = await evolve(particles, 0.3, {
      ...double,
      solver: 'MFV',
      particle_motion: 'fixed',
    });
    const dyeMass = end.mass.map((m, k) => m * end.tracers.dye[k]);
    expect(100 * mean(dyeMass)).toBeCloseTo(0.2, 12);
    expect(mean(along(end.position).map((x, k) => x * dyeMass[k])) / mean(dyeMass)).toBeCloseTo(
      0.6,
      3,
    );
    expect(largestGap(end.tracers.dye, 0.5)).toBeLessThan(0.5 + 1e-6);
    expect(largestGap(end.tracers.all, 1)).toBeLessThan(1e-12);
  });
});

test('the cold-flow switch keeps cold shearing gas on its adiabat, and owns up to the energy', async () => {
  const shear = ([, y]) => ({ velocity: [Math.sin(2 * Math.PI * y), 0], pressure: 1e-7 });
  const run = async (cold_flow_kinetic) => {
    const result = await evolve(lattice([20, 20], shear), 0.2, { ...double, cold_flow_kinetic });
    const entropy = ({ pressure, density }) => pressure.map((P, k) => P / density[k] ** (5 / 3));
    const first = entropy(result.start);
    return {
      ...result,
      heating: largestGap(
        entropy(result.end).map((A, k) => A / first[k]),
        1,
      ),
    };
  };
  const [on, off] = [await run(0.1), await run(0)];
  expect(off.events.coldFlow).toBe(0);
  expect(off.heating).toBeGreaterThan(10);
  expect(on.events.coldFlow).toBeGreaterThan(0);
  expect(on.heating).toBeLessThan(1e-9);
  expect(on.after.fallbackEnergy).toBeLessThan(-1e-6);
  expect(on.after.energy - on.before.energy).toBeCloseTo(on.after.fallbackEnergy, 13);
  expect(on.after.booked.energy).toBe(0);
});

test.for(['MFM', 'SPH_MAGMA2'])(
  '%s carries sound along a line of particles in a plane, where no matrix can be inverted',
  async (solver) => {
    const wave = (x) => 1e-3 * Math.sin(2 * Math.PI * x);
    const particles = lattice([64, 1], ([x]) => ({ velocity: [wave(x), 0] }));
    const { end, events, drift } = await evolve(particles, 0.5, { ...double, solver });
    expect(events.illConditioned).toBeGreaterThan(64);
    expect(largestGap(along(end.velocity, 1), 0)).toBe(0);
    expect(drift.momentum).toBeLessThan(1e-12);
    // Pressure has turned the standing wave round. Its speed is not that of a gas that fills the plane.
    const overlap = mean(along(end.velocity).map((v, k) => v * wave(end.position[3 * k])));
    expect(overlap / mean(along(end.position).map((x) => wave(x) ** 2))).toBeLessThan(0);
    expect(largestGap(end.velocity, 0)).toBeLessThan(1.1e-3);
  },
);
