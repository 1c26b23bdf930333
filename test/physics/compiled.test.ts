/** Every method of the physics tables, run as SIMD, against its direct call. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { array } from '../../src/engine/layout.ts';
import { integrators } from '../../src/physics/integrators/index.ts';
import { kernels } from '../../src/physics/kernels/index.ts';
import { limiters } from '../../src/physics/limiters/index.ts';
import { riemannSolvers } from '../../src/physics/riemann/index.ts';
import { sources } from '../../src/physics/sources/index.ts';
import { sourceStages } from '../../src/physics/sources/update.ts';
import { startText } from '../engine/harness.ts';
import { sampleValues } from '../support/sources.ts';

const physics = { integrators, kernels, limiters, riemannSolvers, sources, sourceStages };
const imports = `
  import { lanes } from './engine/lanes.ts';
  import { integrators } from './physics/integrators/index.ts';
  import { kernels } from './physics/kernels/index.ts';
  import { limiters } from './physics/limiters/index.ts';
  import { riemannSolvers } from './physics/riemann/index.ts';
  import { sources } from './physics/sources/index.ts';
  import { sourceStages } from './physics/sources/update.ts';`;

/** `method(physics, config, row)` must use nothing but its arguments, since its text is compiled. */
async function worstError(method, config, rows, precision) {
  const inputs = rows.map((row) => row.map(Math.fround));
  const expected = inputs.map((row) => method(physics, config, row));
  const [width, results] = [inputs[0].length, expected[0].length];
  const type = precision === 'double' ? 'double' : 'single';
  const engine = await startText(
    `${imports}
     const method = ${method};
     export const passes = (config, { input, output }) => ({
       apply() {
         for (const k of lanes(0, ${rows.length})) {
           const row = Array.from({ length: ${width} }, (_, c) => input[${width} * k + c]);
           method({ ${Object.keys(physics)} }, config, row).forEach((value, c) => {
             output[${results} * k + c] = value;
           });
         }
       },
     });`,
    { tables: { input: array(type), output: array(type) }, config, precision },
  );
  engine.memory.resize({ input: rows.length * width, output: rows.length * results });
  engine.memory.column('input').data.set(inputs.flat());
  engine.run('apply', 1);
  const { data } = engine.memory.column('output');
  const errors = expected.flatMap((values, k) => {
    const scale = Math.max(1, ...values.map(Math.abs));
    return values.map((value, c) => Math.abs(data[k * results + c] - value) / scale);
  });
  return Math.max(...errors);
}

const real = (min, max) =>
  fc.integer({ min: 0, max: 1e6 }).map((i) => min + ((max - min) * i) / 1e6);
const sample = (...columns) =>
  fc.sample(fc.tuple(...columns), { seed: 5, numRuns: 200, unbiased: true });
const positive = real(-1.5, 1.5).map((x) => 10 ** x);

const problems = [
  ...sample(positive, real(-3, 3), positive, positive, real(-3, 3), positive),
  ...sample(
    real(1, 1.01),
    real(0, 0.01),
    real(1, 1.01),
    real(1, 1.01),
    real(0, 0.01),
    real(1, 1.01),
  ),
];
const hardProblems = [
  [1, 0, 1, 0, 0, 0],
  [0, 0, 0, 1, 0.5, 1],
  [0, 0, 0, 0, 0, 0],
  [1, -9, 1, 1, 9, 1],
  [1, 1, 0, 2, -1, 0],
  [1, 0, 1, 1, 0, 0],
  [1, 0, 1000, 1, 0, 0.01],
  [1, 0.5, 1, 1e-20, 0, 1e-25],
];

function solve({ riemannSolvers }, { name, gamma }, row) {
  const solver = riemannSolvers[name];
  const sides = [0, 3].map((k) => ({
    density: row[k],
    velocity: row[k + 1],
    pressure: row[k + 2],
  }));
  const flux = solver.flux({ gamma }, ...sides);
  const star = solver.star?.({ gamma }, ...sides);
  const waves = solver.waves?.({ gamma }, ...sides) ?? [];
  return [
    ...Object.values(flux),
    ...(star ? [star.pressure, star.velocity] : []),
    ...waves.map((wave) => wave.flux.momentum),
  ];
}

describe.each([
  ['mixed', 1e-4],
  ['double', 1e-11],
])('in %s precision', (precision, tolerance) => {
  const agrees = async (method, config, rows) =>
    expect(await worstError(method, config, rows, precision)).toBeLessThan(tolerance);

  test.each(Object.keys(riemannSolvers))('the Riemann solver %s', async (name) => {
    await agrees(solve, { name, gamma: 1.4 }, [...problems, ...hardProblems]);
    if (!riemannSolvers[name].isothermal) return;
    const isothermal = problems.map((row) => row.with(2, 2 * row[0]).with(5, 2 * row[3]));
    await agrees(solve, { name, gamma: 1 }, isothermal);
  });

  test('every limiter', () => {
    const jump = fc.oneof(real(-2, 2), real(-2, 2), fc.constant(0));
    const limit = (
      { limiters },
      _,
      [farUpwind, upwind, local, downwind, courant, upwindCourant],
    ) => {
      const face = {
        farUpwind,
        upwind,
        local,
        downwind,
        courant,
        upwindCourant,
        meanJump: 0.3,
        largestJump: 2,
      };
      return Object.values(limiters).flatMap((limiter) => [
        limiter.difference(upwind, local),
        limiter.atFace?.(face) ?? 0,
      ]);
    };
    return agrees(limit, {}, sample(jump, jump, jump, jump, real(0, 1), real(0, 1)));
  });

  test('every kernel', () => {
    const smooth = ({ kernels }, _, [q]) =>
      Object.values(kernels).flatMap((kernel) =>
        [1, 3].flatMap((d) => [kernel.shape(d).w(q), kernel.shape(d).dw(q)]),
      );
    return agrees(smooth, {}, sample(real(0, 1.2)));
  });

  test.each(Object.keys(sources))('the source %s', (name) => {
    const values = sampleValues(name, 0.7, { keepDefaults: false });
    // Compiled code can look numbers up only in memory, so they come at the end of each row.
    const table = sources[name].tabulate?.(values).map(Math.fround) ?? [];
    const advance = (
      { sources, sourceStages, integrators },
      { name, values },
      [x, v, density, internalEnergy, change, dt, ...table],
    ) => {
      const box = { centre: [0, 0], size: [1, 1], periodic: [false, false] };
      const lookUp = (index) => table.reduce((found, each, k) => (k === index ? each : found), 0);
      const { before, after } = sourceStages(
        [sources[name].terms(values, box, lookUp)],
        [],
        integrators.RK4,
        'STRANG',
      );
      const parcel = { time: 0, position: [x, 1], velocity: [v, 0], density, internalEnergy };
      const started = { ...parcel, ...before(parcel, dt) };
      const result = after(started, { velocity: [change, 0], internalEnergy: change }, [x, 0], dt);
      return [...result.velocity, result.internalEnergy];
    };
    const step = fc.oneof(positive, fc.constant(0));
    return agrees(
      advance,
      { name, values },
      sample(real(-1, 1), real(-1, 1), positive, positive, real(0, 1), step).map((row) => [
        ...row,
        ...table,
      ]),
    );
  });
});
