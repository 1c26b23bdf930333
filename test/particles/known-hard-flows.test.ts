/** Vacuum, walls, clumps, infall and unequal masses. Energies are recomputed from the particles. */
import { describe, expect, test } from 'vitest';
import { createSimulation, makeParticles } from '../../src/index.ts';
import { lattice, listener } from '../support/gas.ts';
import { audit, totalEnergy } from '../support/hostile-flows.ts';
import { largestGap } from './support.ts';

/** A sound speed of 1 unless stated. */
function gasAt(
  positions,
  side,
  { mass = 1 / positions.length, internalEnergy = 0.9, velocity } = {},
) {
  const size = positions[0].map(() => side);
  return makeParticles({ size, positions, mass, internalEnergy, velocity });
}

const placed = (points, width, corner) =>
  points.map((x) => x.map((each, k) => corner[k] + width * each));

async function driftOf(initial, parameters) {
  const { drift, disagreement, outcome, message } = await audit({ initial, parameters });
  expect(outcome, message).toBe('kept');
  expect(disagreement).toBeLessThan(1e-6);
  return drift;
}

async function start(initial, parameters) {
  const { warn, warnings } = listener();
  return {
    warnings,
    simulation: await createSimulation(initial, parameters, { threads: 1, warn }),
  };
}

const bothSteps = (solvers) =>
  solvers.flatMap((solver) => ['global', 'individual'].map((timestep) => [solver, timestep]));

describe('gas that comes into reach', () => {
  /** A floor would hide nothing now, but with a proper step none is needed. */
  const exact = 1e-6;

  test.for(bothSteps(['MFM', 'SPHENIX']))(
    'a slab hits a wall at Mach 100: %s, %s',
    async ([solver, timestep]) => {
      const slab = gasAt(placed(lattice([100]), 0.5, [0.25]), 1, { velocity: () => [100] });
      const parameters = { solver, timestep, boundary: 'reflective', tmax: 0.006 };
      expect(await driftOf(slab, parameters)).toBeLessThan(exact);
    },
  );

  test.for(['MFM', 'MFV'])('a square flies into a corner: %s', async (solver) => {
    const square = gasAt(placed(lattice([20, 20]), 0.5, [0.25, 0.25]), 1, {
      velocity: () => [10, 9],
    });
    expect(await driftOf(square, { solver, boundary: 'reflective', tmax: 0.15 })).toBeLessThan(
      exact,
    );
  });

  const slabs = (left, right) =>
    gasAt(
      [0.25, 1.25].flatMap((x) => placed(lattice([100]), 0.5, [x])),
      2,
      { mass: 0.01, velocity: ([x]) => [x < 1 ? left : right] },
    );

  test.for(['global', 'individual'])(
    'slabs collide across a vacuum and shock at once: %s',
    async (timestep) => {
      for (const [left, right] of [
        [30, -30],
        [100, 0],
        [17, -71],
      ]) {
        const time = 0.5 / (left - right) + 0.2 / (left - right);
        const { simulation } = await start(slabs(left, right), { timestep, boundary: 'open' });
        simulation.advanceTo(time);
        const { position, id } = simulation.state();
        expect(simulation.events().negativeEnergy).toBeUndefined();
        expect(simulation.events().retakenStep).toBeUndefined();
        expect(simulation.drift().energy).toBeLessThan(exact);
        // No particle has passed into the other slab.
        const places = (isLeft) =>
          [...id.keys()].filter((k) => k < 100 === isLeft).map((k) => position[3 * k]);
        expect(Math.max(...places(true))).toBeLessThan(Math.min(...places(false)));
      }
    },
  );

  test.for(['global', 'individual'])('discs collide in SPHENIX: %s', async (timestep) => {
    const disc = placed(lattice([16, 16]), 2, [-1, -1]).filter((x) => Math.hypot(...x) < 1);
    const positions = [...placed(disc, 1, [7, 10]), ...placed(disc, 1, [13, 10.3])];
    const discs = gasAt(positions, 20, { velocity: ([x]) => [x < 10 ? 30 : -30, 0] });
    const parameters = { solver: 'SPHENIX', timestep, boundary: 'open', tmax: 0.1 };
    expect(await driftOf(discs, parameters)).toBeLessThan(exact);
  });

  test("cold gas at rest does not leap a wall under a source of the user's own", async () => {
    const slab = gasAt(placed(lattice([50]), 0.5, [0.25]), 1, { internalEnergy: 0 });
    const sources = [() => ({ acceleration: [2] })];
    const simulation = await createSimulation(
      slab,
      { boundary: 'reflective' },
      { threads: 1, sources },
    );
    simulation.advanceTo(0.7);
    // In free fall the front meets the wall at t = 0.5, and the back is at 0.745 by now.
    const { position, internalEnergy } = simulation.state();
    expect(position[0]).toBeCloseTo(0.745, 6);
    expect(internalEnergy.at(-5)).toBeGreaterThan(0.1);
  });
});

describe('dense clumps', () => {
  test.for(['MFM', 'MFV'])(
    '%s takes a cube 1e5 times as dense as its surroundings',
    async (solver) => {
      const grid = lattice([10, 10, 10]);
      const gas = gasAt([...grid, ...placed(grid, 0.02, [0.49, 0.49, 0.49])], 1, {
        internalEnergy: 1,
      });
      const { simulation } = await start(gas, { solver });
      for (let step = 0; step < 3; step++) simulation.step();
      expect(totalEnergy(simulation.state())).toBeCloseTo(1, 6);
      expect(Math.max(...Object.values(simulation.drift()))).toBeLessThan(1e-6);
    },
  );

  test('one that mixed precision cannot resolve is run in double, with a warning', async () => {
    const gas = gasAt([...lattice([50]), ...placed(lattice([50]), 1e-7, [0.5])], 1);
    const { simulation, warnings } = await start(gas, {});
    expect(simulation.parameters.precision).toBe('double');
    expect(warnings).toEqual([expect.stringContaining('precision = double')]);
    expect(simulation.state().density[75] / 5e6).toBeCloseTo(1, 2);
  });
});

describe('cold gas about a point mass', () => {
  const cloud = gasAt(placed(lattice([16, 16]), 0.5, [6, 4.75]), 10, {
    velocity: () => [0, 0.1],
    internalEnergy: 1e-5,
  });
  const infall = { tmax: 2.5, boundary: 'open', src_point_gm: 1, src_point_softening: 0.02 };

  test.for([
    ['MFC', 'individual'],
    ['MFM', 'global'],
    ['SPHENIX', 'individual'],
  ])('falls in and keeps its energy: %s, %s', async ([solver, timestep]) => {
    expect(totalEnergy(cloud, infall)).toBeCloseTo(-0.8, 2);
    expect(await driftOf(cloud, { ...infall, solver, timestep })).toBeLessThan(0.005);
  });

  test('falls in with individual steps, and MFM owns up to a core that it cannot resolve', async () => {
    const parameters = { ...infall, solver: 'MFM', timestep: 'individual' };
    const { outcome, drift, message, warnings } = await audit({ initial: cloud, parameters });
    expect(drift).toBeLessThan(0.005);
    if (outcome !== 'kept')
      expect(message).toMatch(/particle ID \d+ .* too close to its neighbours/);
    expect(warnings.join()).toMatch(/particle ID \d+ at .* has lost nearly all its entropy/);
  });

  const radii = [0.8, 0.9, 1, 1.1, 1.2];
  const rings = gasAt(
    radii.flatMap((r) =>
      lattice([64]).map(([turn]) =>
        [Math.cos, Math.sin].map((f) => 5 + r * f(2 * Math.PI * (turn - 1 / 128))),
      ),
    ),
    10,
    {
      internalEnergy: 1e-5,
      velocity: ([x, y]) => [5 - y, x - 5].map((v) => v / Math.hypot(x - 5, y - 5) ** 1.5),
    },
  );
  const orbits = { tmax: 31.4, boundary: 'open', src_point_gm: 1, solver: 'SPHENIX' };

  test('a ring that drifts into a bare mass stops, and names the softening', async () => {
    const { outcome, drift, message } = await audit({ initial: rings, parameters: orbits });
    expect([outcome, drift]).toEqual(['stopped', expect.closeTo(0, 3)]);
    expect(message).toMatch(
      /particle ID \d+ has reached the bare point mass. Set src_point_softening/,
    );
  });

  test.for(['SPHENIX', 'SPH_MAGMA2'])(
    'a ring about a softened one stays bound: %s',
    async (solver) => {
      expect(await driftOf(rings, { ...orbits, solver, src_point_softening: 0.2 })).toBeLessThan(
        0.002,
      );
    },
  );

  test.for([
    ['SPHENIX', 'global'],
    ['SPHENIX', 'individual'],
    ['SPH_MAGMA2', 'individual'],
  ])(
    'a ring of heavy particles among light ones does not run away: %s, %s',
    async ([solver, timestep]) => {
      const radius = ([x, y]) => Math.hypot(x - 5, y - 5);
      const positions = placed(lattice([32, 32]), 10, [-5 / 32, -5 / 32]).filter(
        (x) => radius(x) > 0.05,
      );
      const profile = (r) => (r < 0.5 ? (2 * r) ** 3 : Math.max(1, 1 + 10 * (r - 2)) ** -3);
      const gas = gasAt(positions, 10, {
        mass: (x) => 0.01 + profile(radius(x)),
        internalEnergy: 0.015,
        velocity: ([x, y]) =>
          [y - 5, 5 - x].map((v) => v * (radius([x, y]) ** 2 + 0.05 ** 2) ** -0.75),
      });
      const parameters = { solver, timestep, tmax: 6, src_point_gm: 1, src_point_softening: 0.05 };
      expect(await driftOf(gas, parameters)).toBeLessThan(1e-3);
    },
  );
});

describe('a dense square of heavy particles, at the pressure of the gas around it', () => {
  function square(ratio) {
    const density = (x) => (x.every((each) => Math.abs(each - 0.5) < 0.25) ? ratio : 1);
    return gasAt(lattice([24, 24]), 1, {
      mass: (x) => density(x) / 576,
      internalEnergy: (x) => 1.5 / density(x),
    });
  }

  test('draws a warning in SPHENIX, which still keeps its energy', async () => {
    const { warnings, drift } = await audit({
      initial: square(1e4),
      parameters: { solver: 'SPHENIX', tmax: 0.5 },
    });
    expect(warnings).toEqual([
      expect.stringMatching(/differ in mass by .* 10,000.* MFM or SPH_PU/),
    ]);
    expect(drift).toBeLessThan(1e-6);
  });

  test.for([
    [100, 'global'],
    [1e4, 'individual'],
  ])('has that pressure in SPH_PU: %d, %s', async ([ratio, timestep]) => {
    const { simulation, warnings } = await start(square(ratio), { solver: 'SPH_PU', timestep });
    simulation.advanceTo(0.5);
    expect(largestGap(simulation.state().pressure, 1)).toBeLessThan(0.005);
    expect(warnings).toEqual([]);
  });
});

test('a stray particle is named when its smoothing length is capped', async () => {
  const gas = gasAt([...placed(lattice([10, 10]), 0.1, [0, 0]), [90, 90]], 100);
  const { warnings } = await start(gas, { boundary: 'open' });
  expect(warnings).toEqual([expect.stringMatching(/particle ID 101 at \(90, 90\) was capped/)]);
});

test('a step too short for the run is given with its exponent', async () => {
  const { simulation } = await start(gasAt(lattice([50]), 1), {});
  expect(() => simulation.step(1e9)).toThrow(/particle ID \d+ .* needs a time step of 6\.\d\de-3/);
});
