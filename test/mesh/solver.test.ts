import { describe, expect, test } from 'vitest';
import { meshSchemes } from '../../src/mesh/schemes.ts';
import { conflictIn, meshLimiters } from '../../src/mesh/settings.ts';
import { restoreMeshSolver } from '../../src/mesh/solver.ts';
import { riemannSolvers } from '../../src/physics/riemann/index.ts';
import { driftOf } from '../../src/simulation/drift.ts';
import {
  meanDistance,
  meshOf,
  platformOf,
  run,
  runTube,
  settingsFor,
  start,
  tubeMesh,
  tubes,
} from './support.ts';

const eulerSolvers = ['GODUNOV', 'WAF', 'MUSCL'];
const isPossible = (choices) => !conflictIn(settingsFor({ dimension: 1 }, choices));
const worstDrift = ({ before, after }) => Math.max(...Object.values(driftOf(before, after)));

/** Each Riemann solver and each limiter at least once, and with WAF all that it takes. */
const methods = [
  { solver: 'GODUNOV', riemann: 'HLLC' },
  { solver: 'GODUNOV', riemann: 'EXACT' },
  ...Object.keys(riemannSolvers).map((riemann, k) => ({
    solver: 'MUSCL',
    riemann,
    limiter: Object.keys(meshLimiters)[k] ?? 'VANLEER',
  })),
  ...['NONE', 'MINMOD', 'SUPERBEE', 'VANLEER', 'MC', 'THIRD_ORDER', 'ADAPTIVE'].map(
    (limiter, k) => ({
      solver: 'WAF',
      riemann: Object.keys(riemannSolvers).filter((name) => riemannSolvers[name].waves)[k % 5],
      limiter,
    }),
  ),
  { solver: 'MUSCL', riemann: 'HLL', wave_speed_floor: true, compression: 0.5 },
];

describe.each(methods)('$solver $riemann $limiter', (method) => {
  const changes = { ...method, precision: 'double' };
  const mirrored = ({ left, right, time }) => ({
    left: right.with(1, -right[1]),
    right: left.with(1, -left[1]),
    time,
  });

  test("solves Sod's tube, and its mirror image alike", async () => {
    const [result, image] = [
      await runTube(tubes.sod, changes),
      await runTube(mirrored(tubes.sod), changes),
    ];
    expect(result.error).toBeLessThan(method.solver === 'GODUNOV' ? 0.02 : 0.008);
    // The adaptive limiter switches on ties, which a last digit can decide either way.
    const tolerance = method.limiter === 'ADAPTIVE' ? 1e-4 : 1e-10;
    expect(meanDistance(result.density, image.density.toReversed())).toBeLessThan(tolerance);
    expect(worstDrift(result)).toBeLessThan(1e-13);
  });

  test('survives a blast and a vacuum', async () => {
    for (const [name, bound] of [
      ['blast', 0.2],
      ['oneTwoThree', 0.03],
      ['intoVacuum', 0.002],
      ['tornApart', 0.03],
    ]) {
      const result = await runTube(tubes[name], changes);
      expect(result.error, name).toBeLessThan(bound);
      expect(worstDrift(result), name).toBeLessThan(1e-13);
    }
  });
});

const blob = (counts) =>
  meshOf(counts, (position) => {
    const inside = Math.hypot(...position.map((x) => x - 0.4)) < 0.25;
    return [inside ? 3 : 1, inside ? 5 : 1, 0.5, -0.3, 0.2].slice(0, 2 + counts.length);
  });

describe.each(Object.keys(meshSchemes))('%s', (solver) => {
  test('mirrors a problem in 2D', async () => {
    const flipped = (values, sign = 1) =>
      values.map((_, k) => sign * values[values.length - 1 - k]);
    const mesh = blob([20, 14]);
    const image = {
      ...mesh,
      density: flipped(mesh.density),
      pressure: flipped(mesh.pressure),
      velocity: mesh.velocity.map((v) => -v),
    };
    const changes = { solver, boundary: 'periodic', precision: 'double' };
    const [result, imageResult] = [await run(mesh, 0.2, changes), await run(image, 0.2, changes)];
    expect(meanDistance(result.density, flipped(imageResult.density))).toBeLessThan(1e-10);
    expect(meanDistance(result.density, mesh.density)).toBeGreaterThan(0.05);
  });

  test('conserves in a closed 3D box, and books what crosses open ends', async () => {
    const inflow = { density: 2, speed: 3, pressure: 1 };
    const boundaries = [
      ['inflow', 'open'],
      ['reflective', 'transmissive'],
      ['periodic', 'periodic'],
    ];
    const open = await run(blob([9, 7, 2]), 0.1, { solver, boundaries, inflow });
    expect(Math.abs(open.after.booked.mass)).toBeGreaterThan(0.01);
    expect(worstDrift(open)).toBeLessThan(1e-13);

    const { before, after } = await run(blob([9, 7, 2]), 0.1, { solver, boundary: 'reflective' });
    expect(after.mass / before.mass).toBeCloseTo(1, 7);
    expect(after.energy / before.energy).toBeCloseTo(1, 7);
  });
});

test.each([1, 2])('a tube along axis %i of a 3D mesh is the tube along x', async (axis) => {
  const along = async (chosen) => {
    const counts = [1, 1, 1].with(chosen, 32);
    const mesh = meshOf(counts, (position) => [
      ...(position[chosen] < 0.5 ? [1, 1] : [0.125, 0.1]),
      ...[0, 0, 0].with(chosen, 0.2),
    ]);
    return (await run(mesh, 0.1, { solver: 'GODUNOV', force_dt: 0.005 })).density;
  };
  expect(await along(axis)).toEqual(await along(0));
});

describe('boundaries', () => {
  test('a wall acts as the mirror image of the gas', async () => {
    const changes = { precision: 'double', force_dt: 0.002 };
    const whole = await run(tubeMesh({ left: [1, 1, 1], right: [1, -1, 1] }, 100), 0.2, changes);
    const half = {
      ...meshOf([50], () => [1, 1, 1]),
      box: { origin: [0, 0, 0], size: [0.5, 1, 1] },
    };
    const walled = await run(half, 0.2, {
      ...changes,
      boundaries: [['transmissive', 'reflective']],
    });
    expect(meanDistance(walled.density, whole.density.slice(0, 50))).toBeLessThan(1e-13);
  });

  test('a supersonic inflow fills an empty box with its own state', async () => {
    const inflow = { density: 2, speed: 3, pressure: 1 };
    const { density, velocity } = await run(
      meshOf([50], () => [0, 0, 0]),
      2,
      { inflow, boundaries: [['open', 'inflow']] },
    );
    expect(density[0]).toBeCloseTo(2, 5);
    expect(velocity[0]).toBeCloseTo(-3, 5);
  });
});

describe.each(eulerSolvers)('%s', (solver) => {
  test.each(['intoVacuum', 'tornApart'])('converges on %s in mixed precision', async (name) => {
    const [coarse, fine] = [
      await runTube(tubes[name], { solver }, 100),
      await runTube(tubes[name], { solver }, 400),
    ];
    expect(fine.error).toBeLessThan(0.5 * coarse.error);
    expect(Math.min(...fine.density, ...fine.pressure)).toBeGreaterThanOrEqual(0);
  });

  test('takes an isothermal gas', async () => {
    const changes = { solver, gamma: 1, eos: 'isothermal', sound_speed: Math.sqrt(0.4) };
    const { density } = await run(
      tubeMesh({ left: [1, 0, 0], right: [0.2, 0, 0] }, 200),
      0.3,
      changes,
    );
    expect(Math.abs(density[125] - 0.442534)).toBeLessThan(1e-3);
  });
});

describe('sources', () => {
  test.each([
    ['RK2', 'STRANG'],
    ['RK4', 'FIRST_ORDER'],
  ])('with %s and %s splitting, cold gas falls freely', async (integrator, splitting) => {
    const sourceValues = { src_const_acc_x: 2, src_const_acc_y: -1, src_const_acc_z: 0 };
    const changes = {
      sources: ['CONSTANT'],
      sourceValues,
      integrator,
      splitting,
      boundary: 'periodic',
    };
    const result = await run(
      meshOf([8, 8], () => [3, 0, 0, 0]),
      1,
      changes,
    );
    expect([...result.velocity.slice(0, 2)]).toEqual([
      expect.closeTo(2, 12),
      expect.closeTo(-1, 12),
    ]);
    expect(result.after.booked.energy).toBeCloseTo(7.5, 10);
    expect(worstDrift(result)).toBeLessThan(1e-13);
  });

  test('an atmosphere between walls stays at rest, the better the finer', async () => {
    const sourceValues = { src_const_acc_x: -1, src_const_acc_y: 0, src_const_acc_z: 0 };
    const fastest = async (n) => {
      const mesh = meshOf([n], ([x]) => [Math.exp(-x), Math.exp(-x), 0]);
      const { velocity } = await run(mesh, 10, {
        sources: ['CONSTANT'],
        sourceValues,
        boundary: 'reflective',
      });
      return Math.max(...velocity.map(Math.abs));
    };
    expect(await fastest(64)).toBeLessThan(0.01);
    expect(await fastest(128)).toBeLessThan(0.6 * (await fastest(64)));
  });

  test('a stiff heat bath gives the isothermal tube with the ordinary step', async () => {
    const mesh = tubeMesh({ left: [1, 0, 0.4], right: [0.2, 0, 0.08] }, 200);
    const sourceValues = { src_relax_energy: 1, src_relax_time: 1e-8 };
    const bathed = await run(mesh, 0.3, {
      gamma: 1.4,
      sources: ['THERMAL_RELAXATION'],
      sourceValues,
    });
    expect(Math.abs(bathed.density[125] - 0.442534)).toBeLessThan(1e-3);
    expect(bathed.steps).toBeLessThanOrEqual((await run(mesh, 0.3, { gamma: 1.4 })).steps);
  });

  test("a user's source sees the time and the place", async () => {
    const customSources = [({ time, position }) => ({ heating: 2 * time * position[0] })];
    const { pressure } = await run(
      meshOf([1], () => [1, 1, 0]),
      1,
      { customSources },
    );
    expect(pressure[0]).toBeCloseTo(1 + (2 / 3) * 0.5, 12);
  });
});

describe('the same bits', () => {
  // The blast makes cells that need the safe fluxes, whose marks the threads share.
  const mesh = meshOf([600, 12], ([x, y]) => [
    1,
    Math.hypot(x - 0.5, y - 0.5) < 0.1 ? 100 : 1e-5,
    0,
    0,
  ]);
  const changes = { solver: 'WAF', limiter: 'NONE', boundary: 'reflective' };
  const after = (solver, steps) => {
    for (let step = 0; step < steps; step++) solver.step(Infinity);
    const result = { state: solver.state(), totals: solver.totals(), events: solver.events() };
    solver.close();
    return result;
  };

  test('come from any number of threads, and across a resume', async () => {
    const expected = after(await start(mesh, changes), 21);
    expect(expected.events.firstOrderFallback).toBeGreaterThan(0);
    expect(after(await start(mesh, changes, 3), 21)).toEqual(expected);

    const first = await start(mesh, changes);
    after(first, 3);
    expect(
      after(await restoreMeshSolver(first.save(), settingsFor(mesh, changes), platformOf()), 18),
    ).toEqual(expected);
  });

  test('come from any units that are powers of two', async () => {
    const [density, speed] = [2 ** -90, 2 ** 70];
    const inUnits = ([rho, u, p]) => [density * rho, speed * u, density * speed ** 2 * p];
    const tube = {
      left: inUnits(tubes.sod.left),
      right: inUnits(tubes.sod.right),
      time: tubes.sod.time / speed,
    };
    const scaled = (await runTube(tube, {})).density.map((value) => value / density);
    expect(scaled).toEqual((await runTube(tubes.sod, {})).density);
  });
});

describe('refusals', () => {
  test('name the combinations that cannot work', () => {
    expect(isPossible({ solver: 'WAF', riemann: 'ROE' })).toBe(false);
    expect(isPossible({ solver: 'WAF', limiter: 'FNO3' })).toBe(false);
    expect(isPossible({ wave_speed_floor: true })).toBe(false);
    expect(isPossible({ compression: 1, eos: 'isothermal' })).toBe(false);
    expect(methods.every(isPossible)).toBe(true);
  });

  test('an uneven velocity for advection', () =>
    expect(start(tubeMesh(tubes.oneTwoThree, 10), { solver: 'ADVECTION_WAF' })).rejects.toThrow(
      /one velocity.*cell \(5\)/,
    ));

  test('a forced step that is not stable', () =>
    expect(runTube(tubes.sod, { force_dt: 0.003 })).rejects.toThrow(
      /force_dt = 0.003 is above the stable step/,
    ));

  test('a source that gives no number', () =>
    expect(
      runTube(tubes.sod, {
        customSources: [({ position }) => ({ heating: position[0] > 0.9 ? NaN : 0 })],
      }),
    ).rejects.toThrow(/cell \(1[78]\d\) is no longer finite/));
});
