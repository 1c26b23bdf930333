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

/** The particles followed by their mirror images, in a box twice as long. */
function mirrored(gas, axis) {
  const doubled = (values, image = (x) => x) =>
    Float64Array.from([...values, ...values.map((x, k) => (k % 3 === axis ? image(x) : x))]);
  return {
    ...gas,
    count: 2 * gas.count,
    box: { ...gas.box, size: gas.box.size.with(axis, 2) },
    id: BigUint64Array.from({ length: 2 * gas.count }, (_, k) => BigInt(k + 1)),
    ...{
      position: doubled(gas.position, (x) => 2 - x),
      velocity: doubled(gas.velocity, (v) => -v),
    },
    ...{ mass: doubled(gas.mass), internalEnergy: doubled(gas.internalEnergy) },
  };
}

test.for([
  ['MFM', [14, 12]],
  ['MFV', [40]],
  ['SPHENIX', [8, 7, 7]],
  ['SPH_MAGMA2', [14, 12]],
])('%s between walls, %j, is the mirrored periodic problem', async ([solver, counts]) => {
  const settings = { solver, precision: 'double' };
  const particles = lattice(counts, swirl, { jitter: 0.2 });
  const walled = await evolve(particles, 0.15, { ...settings, boundary: 'reflective' });
  const whole = counts.reduce((gas, _, axis) => mirrored(gas, axis), particles);
  const { end } = await evolve(whole, 0.15, settings);
  for (const name of ['position', 'velocity', 'density', 'internalEnergy']) {
    const values = walled.end[name];
    expect(largestGap(values, end[name].subarray(0, values.length)), name).toBeLessThan(1e-9);
  }
  // The walls' push is booked.
  expect(Math.hypot(...walled.after.booked.momentum)).toBeGreaterThan(1e-3);
  expect(walled.drift.momentum).toBeLessThan(1e-12);
});

describe.for(['MFM', 'SPHENIX'])('%s', (solver) => {
  const energyBound = solver === 'MFM' ? 1e-5 : 5e-3;
  const transmissive = { solver, boundary: 'transmissive' };

  test.for([0.5, -0.5, 3])(
    'uniform flow at Mach %f passes through transmissive ends',
    async (speed) => {
      const particles = lattice([50], () => ({ velocity: [speed] }));
      const { start, end, drift } = await evolve(particles, 1.2 / Math.abs(speed), transmissive);
      expect(end.count).toBe(50);
      expect(end.id.filter((id) => id <= 50n)).toHaveLength(0);
      expect(largestGap(end.density, start.density[25])).toBeLessThan(1e-3);
      expect(largestGap(along(end.velocity), speed)).toBeLessThan(1e-3);
      expect(drift.mass).toBeLessThan(1e-12);
      expect(drift.energy).toBeLessThan(energyBound);
    },
  );

  test('a shock leaves through a transmissive end', async () => {
    const { end, drift } = await evolve(lattice([200], tubeOf(sodSides)), 0.35, transmissive);
    const exact = tubeSolution(sodSides, 0.35);
    expect(exact(1).pressure).toBeGreaterThan(0.2);
    expect(meanError(end, along(end.velocity), (x) => exact(x).velocity)).toBeLessThan(0.04);
    expect(drift.energy).toBeLessThan(energyBound);
  });

  test('gas at an open end expands into the vacuum', async () => {
    const { end, after, drift } = await evolve(lattice([200]), 0.2, { solver, boundary: 'open' });
    // In the fan, with c = 1 and γ = 5/3, the speed is ¾(1 + distance beyond the end / t).
    const fan = (x) =>
      Math.sign(x - 0.5) * Math.max(0, 0.75 * (1 + (Math.abs(x - 0.5) - 0.5) / 0.2));
    expect(meanError(end, along(end.velocity), fan)).toBeLessThan(0.02);
    expect(end.count).toBe(200);
    expect(Math.max(...end.position)).toBeGreaterThan(1.2);
    expect(after.booked.momentum[0]).toBe(0);
    expect(drift.energy).toBeLessThan(energyBound);
  });

  test('supersonic inflow replaces the gas in a channel', async () => {
    const { end, drift, before, after } = await evolve(
      lattice([40], () => ({ velocity: [3] })),
      1,
      {
        ...{ solver, boundaries: [['inflow', 'transmissive']] },
        inflow: { density: 2, speed: 3, pressure: 0.6 },
      },
    );
    expect(largestGap(end.density, 2)).toBeLessThan(0.02);
    expect(largestGap(along(end.velocity), 3)).toBeLessThan(0.02);
    expect(after.mass - before.mass).toBeCloseTo(1, 1);
    expect(new Set(end.id).size).toBe(end.count);
    expect(drift.mass).toBeLessThan(1e-12);
    expect(drift.energy).toBeLessThan(energyBound);
  });

  test('held particles are a piston that drives the exact shock', async () => {
    const isPiston = (x) => x > 0.2 && x < 0.3;
    const particles = lattice([200], ([x]) => ({ velocity: [isPiston(x) ? 0.5 : 0] }));
    particles.held = Uint8Array.from(along(particles.position), isPiston);
    const { start, end, drift, after } = await evolve(particles, 0.2, { solver });
    const held = (values) => values.filter((_, k) => particles.held[k]);
    expect(largestGap(held(along(end.velocity)), 0.5)).toBe(0);
    expect(held(end.internalEnergy)).toEqual(held(start.internalEnergy));

    const gas = { density: 1, pressure: 0.6 };
    const exact = tubeSolution(
      [
        { ...gas, velocity: 1 },
        { ...gas, velocity: 0 },
      ],
      1,
    )(1.2);
    const shocked = end.pressure.filter((_, k) => Math.abs(end.position[3 * k] - 0.49) < 0.04);
    expect(mean(shocked) / exact.pressure).toBeCloseTo(1, 1);
    expect(after.booked.energy).toBeGreaterThan(0.05);
    expect(drift.energy).toBeLessThan(energyBound);
  });
});
