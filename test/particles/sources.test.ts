/** Sources and the isothermal gas, in the user's units; totals less what is booked must not change. */
import { expect, test } from 'vitest';
import {
  along,
  evolve,
  largestGap,
  lattice,
  meanError,
  swirl,
  tubeOf,
  tubeSolution,
} from './support.ts';

const double = { precision: 'double' };
const gravity = (x) => ({ src_const_acc_x: x, src_const_acc_y: 0, src_const_acc_z: 0 });
const [size, u] = [[3, 1, 1], 90];
/** Far from the solver's own units in length, mass and speed. */
const uniform = () => lattice([24], () => ({ density: 5, velocity: [8], pressure: 300 }), { size });

test.for([
  ['MFM', ['CONSTANT'], gravity(-3), 8 - 3 * 0.5, u],
  [
    'SPH',
    ['DRAG', 'CONSTANT'],
    { ...gravity(4), src_drag_time: 0.25, src_drag_velocity_x: 2 },
    3 + 5 * Math.exp(-2),
    u,
  ],
  [
    'MFV',
    ['THERMAL_RELAXATION'],
    { src_relax_energy: 40, src_relax_time: 0.5 },
    8,
    40 + 50 / Math.E,
  ],
  ['MFM', ['THERMAL_RELAXATION'], { src_relax_energy: 10, src_relax_time: 1e-9 }, 8, 10],
])(
  '%s with %j %j follows the exact solution',
  async ([solver, sources, sourceValues, speed, energy]) => {
    const { end, drift, steps } = await evolve(uniform(), 0.5, {
      ...double,
      solver,
      sources,
      sourceValues,
    });
    expect(largestGap(along(end.velocity), speed)).toBeLessThan(1e-9);
    expect(largestGap(end.internalEnergy, energy)).toBeLessThan(1e-8);
    expect(Math.max(drift.momentum, drift.energy)).toBeLessThan(1e-12);
    // However stiff the source, sound sets the step.
    expect(steps).toBeLessThan(200);
  },
);

test('cooling goes with the density', async () => {
  const sourceValues = { src_cooling_rate: 2, src_cooling_exponent: 0.5, src_cooling_floor: 0 };
  const { end } = await evolve(uniform(), 0.5, { ...double, sources: ['COOLING'], sourceValues });
  const exact = (Math.sqrt(u) - (2 * end.density[0] * 0.5) / 2) ** 2;
  expect(largestGap(end.internalEnergy, exact) / exact).toBeLessThan(1e-4);
});

test.for([
  ['RK2', 2],
  ['RK4', 4],
])("a user's source under %s converges at order %i", async ([integrator, order]) => {
  const source = ({ time, velocity: [v], internalEnergy }) => ({
    acceleration: [-(v ** 2)],
    heating: -20 * time * internalEnergy,
  });
  const errors = [];
  for (const force_dt of [1 / 400, 1 / 800]) {
    const settings = { ...double, customSources: [source], integrator, force_dt };
    const { end, drift } = await evolve(uniform(), 0.25, settings);
    expect(Math.max(drift.momentum, drift.energy)).toBeLessThan(1e-12);
    errors.push([
      Math.abs(end.velocity[0] - 8 / 3),
      Math.abs(end.internalEnergy[0] - u * Math.exp(-0.625)),
    ]);
  }
  for (const k of [0, 1]) expect(Math.log2(errors[0][k] / errors[1][k])).toBeCloseTo(order, 0);
});

test.for(['global', 'individual'])(
  'the budget of a stirred gas closes with gravity, a heat bath and a source of the user (%s steps)',
  async (timestep) => {
    const { drift, before, after } = await evolve(lattice([14, 14], swirl, { jitter: 0.2 }), 0.3, {
      ...{ ...double, timestep, sources: ['POINT_MASS', 'THERMAL_RELAXATION'] },
      sourceValues: {
        src_point_gm: 0.05,
        src_point_softening: 0.2,
        src_relax_energy: 2,
        src_relax_time: 1,
      },
      customSources: [({ position: [x] }) => ({ acceleration: [0, x] })],
    });
    expect(after.energy).toBeGreaterThan(1.1 * before.energy);
    expect(after.momentum[1] - before.momentum[1]).toBeGreaterThan(0.1);
    expect(Math.max(drift.momentum, drift.energy)).toBeLessThan(1e-12);
  },
);

test.for(['MFM', 'SPH_PU'])('%s: a wall holds an atmosphere up', async (solver) => {
  const atmosphere = ([x]) => ({ density: Math.exp(-x), pressure: Math.exp(-x) });
  const settings = {
    solver,
    boundary: 'reflective',
    sources: ['CONSTANT'],
    sourceValues: gravity(-1),
  };
  const { end } = await evolve(lattice([64], atmosphere), 3, settings);
  expect(largestGap(end.velocity, 0) / Math.sqrt(5 / 3)).toBeLessThan(0.01);
});

test.for(['MFM', 'SPHENIX'])('%s solves an isothermal shock tube', async (solver) => {
  const sides = [1, 0.25].map((density) => ({ density, velocity: 0, pressure: 4 * density }));
  const settings = { solver, eos: 'isothermal', sound_speed: 2, boundary: 'reflective' };
  const { end, drift } = await evolve(lattice([200], tubeOf(sides)), 0.1, settings);
  const exact = tubeSolution(sides, 0.1, 1);
  expect(meanError(end, end.density, (x) => exact(x).density)).toBeLessThan(0.015);
  expect(
    largestGap(
      end.pressure.map((P, k) => P / end.density[k]),
      4,
    ),
  ).toBeLessThan(1e-12);
  expect(drift.momentum).toBeLessThan(1e-6);
});
