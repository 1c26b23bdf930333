import { describe, expect, test } from 'vitest';
import { meanDistance, meshOf, run, runTube, start, tubes } from './support.ts';

describe('against the density errors of mesh-hydro at nx = 200', () => {
  test("Godunov's method with the exact solver is the same", async () => {
    const { error } = await runTube(tubes.sod, { solver: 'GODUNOV', riemann: 'EXACT' });
    expect(Math.abs(error / 1.111e-2 - 1)).toBeLessThan(0.01);
  });

  test.each([
    ['sod', 'GODUNOV', undefined, 1.03 * 1.17e-2],
    ['sod', 'MUSCL', 'VANLEER', 4.46e-3],
    ['sod', 'WAF', 'SUPERBEE', 2.288e-3],
    ['oneTwoThree', 'GODUNOV', undefined, 1.03 * 1.12e-2],
    ['oneTwoThree', 'MUSCL', 'VANLEER', 7.25e-2 / 5],
    ['blast', 'MUSCL', 'VANLEER', 4.93e-2],
  ])('%s with %s is as good or better', async (tube, solver, limiter, bound) => {
    expect((await runTube(tubes[tube], { solver, limiter })).error).toBeLessThan(bound);
  });
});

const sine = (phase) => Math.sin(2 * Math.PI * phase);

/** A sound wave and a shear wave along the diagonal. Both are back where they began after `period`. */
function waves(dimension, n) {
  const amplitude = 1e-6;
  const mesh = meshOf(Array(dimension).fill(n), (position) => {
    const wave = amplitude * sine(position.reduce((a, b) => a + b));
    const velocity = position.map(
      (_, axis) => (1 + wave) / Math.sqrt(dimension) + (dimension > 1 ? [wave, -wave, 0][axis] : 0),
    );
    return [1 + wave, 0.6 + wave, ...velocity];
  });
  return { mesh, period: 1 / Math.sqrt(dimension) };
}

async function orderOf(dimension, n, changes) {
  const errors = [];
  for (const count of [n, 2 * n]) {
    const { mesh, period } = waves(dimension, count);
    const { velocity } = await run(mesh, period, {
      boundary: 'periodic',
      precision: 'double',
      ...changes,
    });
    errors.push(meanDistance(velocity, mesh.velocity));
  }
  return Math.log2(errors[0] / errors[1]);
}

describe('the order on smooth waves', () => {
  test.each([
    ['GODUNOV', 1, 128, undefined, 0.9],
    ['MUSCL', 1, 128, 'VANLEER', 1.9],
    ['WAF', 1, 128, 'VANLEER', 1.9],
    ['MUSCL', 2, 32, 'NONE', 1.9],
    ['WAF', 2, 32, 'NONE', 1.9],
    ['MUSCL', 3, 12, 'NONE', 1.9],
    ['MUSCL', 1, 20, 'FNO3', 2.7],
    ['MUSCL', 1, 64, 'THIRD_ORDER', 2.2],
    ['WAF', 1, 64, 'ADAPTIVE', 2.2],
  ])(
    'of %s in %iD from %i cells, with %s, is above %d',
    async (solver, dimension, n, limiter, least) => {
      expect(await orderOf(dimension, n, { solver, limiter })).toBeGreaterThan(least);
    },
  );

  test.each(['MUSCL', 'WAF'])('of %s is 2 on a wave that steepens', async (solver) => {
    const densityAt = async (n) => {
      const mesh = meshOf([n], ([x]) => [
        1 + 0.2 * sine(x),
        1 + 0.3 * sine(x),
        0.3 * sine(x + 0.1),
      ]);
      return (await run(mesh, 0.1, { solver, boundary: 'periodic', precision: 'double' })).density;
    };
    const halved = (fine) =>
      fine.slice(0, fine.length / 2).map((_, i) => 0.5 * (fine[2 * i] + fine[2 * i + 1]));
    const errorAt = async (n) => meanDistance(await densityAt(n), halved(await densityAt(2 * n)));
    expect(Math.log2((await errorAt(64)) / (await errorAt(1024))) / 4).toBeGreaterThan(1.9);
  });
});

describe('advection', () => {
  const periodic = { boundary: 'periodic', precision: 'double' };
  const box = (n, velocity) =>
    meshOf([n], ([x]) => [Math.abs(x - 0.5) < 0.25 ? 1 : 0, 2 + sine(x), velocity]);

  test.each(['ADVECTION_PWCONST', 'ADVECTION_PWLIN', 'ADVECTION_WAF'])(
    '%s shifts exactly at Courant number 1',
    async (solver) => {
      const mesh = box(40, -3);
      const { density, pressure, velocity, steps } = await run(mesh, 1 / 3, {
        ...periodic,
        solver,
        ccfl: 1,
      });
      expect(steps).toBe(40);
      expect(
        meanDistance(density, mesh.density) + meanDistance(pressure, mesh.pressure),
      ).toBeLessThan(1e-13);
      expect(velocity).toEqual(mesh.velocity);
    },
  );

  test("without a limiter, the weighted average flux has Lax and Wendroff's overshoot", async () => {
    const { density } = await run(box(100, 1), 1, {
      ...periodic,
      solver: 'ADVECTION_WAF',
      limiter: 'NONE',
    });
    expect(Math.max(...density)).toBeCloseTo(1.1744, 3);
  });

  test.each([
    'MINMOD',
    'SUPERBEE',
    'VANLEER',
    'MC',
    'THIRD_ORDER',
    'ADAPTIVE',
    'FNO3',
    'TVD3',
    'UNO2',
  ])('%s makes no overshoot, and halves the error of first order', async (limiter) => {
    const mesh = box(100, 1);
    const errorOf = ({ density }) => meanDistance(density, mesh.density);
    const result = await run(mesh, 1, { ...periodic, solver: 'ADVECTION_PWLIN', limiter });
    expect(Math.max(...result.density.map((value) => Math.abs(value - 0.5)))).toBeLessThan(
      0.5 + 1e-9,
    );
    expect(errorOf(result)).toBeLessThan(
      0.55 * errorOf(await run(mesh, 1, { ...periodic, solver: 'ADVECTION_PWCONST' })),
    );
  });
});

describe('artificial compression', () => {
  const contact = meshOf([100], ([x]) => [Math.abs(x - 0.5) < 0.25 ? 2 : 1, 1, 1]);
  const smeared = ({ density }) => density.filter((value) => value > 1.05 && value < 1.95).length;

  test.each(['GODUNOV', 'MUSCL', 'ADVECTION_PWCONST'])(
    'keeps the contacts of %s within three cells each',
    async (solver) => {
      const settings = { solver, boundary: 'periodic', precision: 'double' };
      const sharp = await run(contact, 3, { ...settings, compression: 1 });
      expect(smeared(sharp)).toBeLessThanOrEqual(6);
      expect(smeared(await run(contact, 3, settings))).toBeGreaterThan(10);
      expect(meanDistance(sharp.pressure, contact.pressure)).toBeLessThan(1e-12);
      expect(sharp.after.mass).toBeCloseTo(1.5, 13);
    },
  );

  test('leaves a blast wave much as it was', async () => {
    const blast = meshOf([48, 48], ([x, y]) => [
      1,
      Math.hypot(x - 0.5, y - 0.5) < 0.02 ? 30 : 1e-5,
      0,
      0,
    ]);
    const [plain, sharp] = [await run(blast, 0.3, {}), await run(blast, 0.3, { compression: 1 })];
    expect(meanDistance(plain.density, sharp.density)).toBeLessThan(
      0.1 * meanDistance(plain.density, blast.density),
    );
  });

  test("improves Sod's tube", async () => {
    const plain = await runTube(tubes.sod, { solver: 'GODUNOV' });
    expect((await runTube(tubes.sod, { solver: 'GODUNOV', compression: 1 })).error).toBeLessThan(
      0.9 * plain.error,
    );
  });
});

describe("behind Roberts' slow shock at Mach 3, the noise in percent", () => {
  const [mach, speed] = [3, -0.08165];
  const compression = (2.4 * mach ** 2) / (0.4 * mach ** 2 + 2);
  const behind = [compression, (2.8 * mach ** 2 - 0.4) / 3.36, mach / compression + speed];

  async function noise(changes) {
    const mesh = meshOf([100], ([x]) => (x < 0.5 ? [1, 1 / 1.4, mach + speed] : behind));
    const force_dt = 0.95 / 100 / (mach + speed + 1);
    const solver = await start(mesh, { solver: 'GODUNOV', gamma: 1.4, force_dt, ...changes });
    let worst = 0;
    for (let shock = 50; shock > 10; shock = 50 + 100 * speed * solver.time) {
      const { density } = solver.state();
      const wake = shock < 20 ? density.slice(Math.round(shock) + 5, Math.round(shock) + 35) : [];
      for (const value of wake) worst = Math.max(worst, Math.abs(value / compression - 1));
      solver.step(Infinity);
    }
    return 100 * worst;
  }

  test.each([
    ['ROE', false, 0.767],
    ['OSHER', false, 0.079],
    ['OSHER_PHYSICAL', false, 0.172],
    ['BELL', false, 0.445],
    ['ROE_HARTEN', false, 0.023],
    ['ROE_LIN', false, 0.123],
    ['HLL', false, 0.727],
    ['HLL', true, 0.007],
  ])(
    'of %s, with wave_speed_floor = %s, is near %d',
    async (riemann, wave_speed_floor, expected) => {
      const found = await noise({ riemann, wave_speed_floor });
      expect(Math.abs(found / expected - 1), `${found}`).toBeLessThan(0.15);
    },
  );
});
