import { expect, test } from 'vitest';
import { order, run, stability } from '../../src/lab/index.ts';
import { Keys } from '../../src/lab/keys.ts';
import { laws } from '../../src/lab/laws/index.ts';
import { prepare } from '../../src/lab/run.ts';
import { hybridExponent } from '../../src/lab/schemes/jaisson-de-vuyst.ts';
import { schemes } from '../../src/lab/schemes/index.ts';
import { shiCoefficients } from '../../src/lab/schemes/shi.ts';
import { polynomialThrough } from '../../src/lab/schemes/van-leer.ts';
import { reconstructions } from '../../src/physics/reconstructions/index.ts';
import { apply, dot } from '../../src/physics/vector.ts';

const expectClose = (actual, expected, digits = 12) =>
  expect([...actual]).toEqual(expected.map((value) => expect.closeTo(value, digits)));

test("Shi's coefficients are those of his table", () => {
  const c = 0.3;
  expectClose(shiCoefficients(2, 1, c), [(1 - c * c) / 6, 1 / 3 - c / 2 + (c * c) / 6]);
  expectClose(shiCoefficients(4, 0, c), [
    (6 - 11 * c + 6 * c ** 2 - c ** 3) / 24,
    (-10 + 17 * c - 8 * c ** 2 + c ** 3) / 12,
    (26 - 35 * c + 10 * c ** 2 - c ** 3) / 24,
  ]);
});

test.each([
  [
    [5.29, 1.69, 0.09, 0.49, 2.89],
    [0.55667, -0.04333, 0.09, 0.09, 0.39, -0.21],
  ],
  [
    [6.76, 2.56, 0.36, 0.16, 1.96],
    [1.12667, -0.07333, 0.66, 0.16, 0.96, -0.24],
  ],
  [
    [0, 1, 1.1, 4, 9],
    [1, 1.25, 1, 1.25, 1.05, 1.15],
  ],
  [
    [0, 0, 0, 1, 1],
    [0, 0, 0, 0, 0, 0],
  ],
])('FNO3, TVD3 and UNO2 reconstruct %j', (q, expected) => {
  const jumps = q.slice(1).map((value, k) => value - q[k]);
  const edges = ['FNO3', 'TVD3', 'UNO2'].map((name) => reconstructions[name].edges(jumps));
  expectClose(
    edges.flatMap(({ left, right }) => [q[2] + left, q[2] + right]),
    expected,
    4,
  );
});

test("Jaisson and De Vuyst's exponent", () => {
  const thetas = [0.1, 0.25, 0.46875, 0.75, 1, 1.25, 2].map((r) =>
    hybridExponent(r, 0.5, 0.5, 4, 4),
  );
  expectClose(thetas, [0.321928, 1, 4, 1.147125, 1, 1.147125, 4], 5);
});

test('a plain compression pass steepens a ramp', () => {
  const set = { speed: 0, pass: 'compression', repair: false, ends: 'open' };
  const { values } = run({
    scheme: 'upwind',
    values: [0, 0, 0.1, 0.3, 0.6, 0.8, 1, 1],
    lambda: 1,
    steps: 1,
    set,
  });
  expectClose(values, [0, 0, 0, 0.2, 0.6, 1, 1, 1]);
});

test.each([
  ['entropic', 0.9918553119],
  ['naive', 1.445],
])("Lagoutière's %s flux", (mode, flux) => {
  const options = {
    scheme: 'lagoutiere',
    law: 'burgers',
    lambda: 1 / 8,
    steps: 1,
    set: { mode, ends: 'open' },
  };
  let fluxes;
  run({ ...options, values: [1, 1.2, 1.7], onStep: (record) => (fluxes = record.fluxes) });
  expect(fluxes.right[1]).toBeCloseTo(flux, 9);
});

test.each(Object.keys(schemes).filter((name) => !schemes[name].law && name !== 'maccormack'))(
  '%s gives the mirror image of mirrored data',
  (scheme) => {
    const values = [1, 1.1, 1.5, 2, 1.9, 1.3, 1.25, 1.7, 1.05, 1.02, 1.4, 1.2];
    const options = { scheme, law: 'burgers', lambda: 0.1, steps: 3, watch: ['conservation'] };
    const result = run({ ...options, values });
    const mirrored = run({ ...options, values: values.map((u) => -u).reverse() });
    expectClose(mirrored.values.map((u) => -u).reverse(), result.values, 10);
    if (result.conservative) expect(result.monitors.conservation.worst).toBeLessThan(1e-14);
    else expect(result.warnings.join()).toContain('does not conserve');
  },
);

test.each(['linear', 'euler', 'isothermal', 'lagrangian', 'relaxation', 'broadwell'])(
  "%s's Jacobian and eigenvectors belong to its flux",
  (name) => {
    const law = laws[name].build(new Keys({}, {}));
    const state = law.conserved([1.3, 0.4, 0.9].slice(0, law.fields.length));
    const derivative = (direction) => {
      const [behind, ahead] = [-1e-6, 1e-6].map((h) =>
        law.flux(state.map((u, k) => u + h * direction[k])),
      );
      return ahead.map((f, k) => (f - behind[k]) / 2e-6);
    };
    const probe = [0.3, -0.7, 0.5].slice(0, state.length);
    if (law.jacobian) expectClose(apply(law.jacobian(state), probe), derivative(probe), 7);
    for (const { speed, left, right } of law.characteristics?.(state) ?? []) {
      expectClose(
        derivative(right),
        right.map((r) => speed * r),
        7,
      );
      expect(dot(left, right)).toBeCloseTo(1, 12);
    }
  },
);

test("van Leer's scheme I has the κ of his thesis in a subsonic gas", () => {
  const [sound, mach] = [0.4, 0.3];
  const courants = [mach - 1, mach, mach + 1].map((speed) => sound * speed);
  const expected = [sound * mach * (1 - mach ** 2), mach * (2 * mach - 1), (1 - mach) / sound];
  expectClose(polynomialThrough(courants, courants.map(Math.abs)), expected);
});

test.each([
  ['lax', 1],
  ['i', 1],
  ['ii', 2],
])('member %s on uneven nodes is exact for degree %i', (member, degree) => {
  const set = { member, widths: [1, 2.5, 1.5], ends: 'open' };
  const options = { scheme: 'van-leer-uneven', cfl: 0.7, steps: 1, set };
  const { x } = run({ ...options, values: Array(9).fill(0) });
  const { values, time } = run({ ...options, values: x.map((at) => at ** degree) });
  expectClose(
    values.slice(1, -1),
    x.slice(1, -1).map((at) => (at - time) ** degree),
  );
});

test("Jin's splitting damps a uniform state as derived, and refuses a stiff step", () => {
  const step = (rate) =>
    run({
      scheme: 'chalabi-jin',
      values: [1],
      lambda: 1,
      steps: 1,
      set: { source: 'linear', rate },
    });
  expect(step(0.5).values[0]).toBeCloseTo((1 + (1 - 2 * 0.5) / (1 - 0.5 ** 2)) / 2, 14);
  expect(step(0.3).values[0]).toBeCloseTo((1 + (1 - 2 * 0.3) / (1 - 0.3 ** 2)) / 2, 14);
  expect(() => step(0.9)).toThrow('0.85');
});

test.each([
  ['explicit', 1 - 0.5],
  ['semi-implicit', 1 / 1.5],
  ['linearised', 1 / 1.5],
  ['implicit', 1 / 1.5],
  ['trapezoidal', 0.75 / 1.25],
  ['exact-weight', Math.exp(-0.5)],
  ['split', Math.exp(-0.5)],
  ['strang', Math.exp(-0.5)],
])('the treatment %s damps a uniform state by its own factor', (treatment, factor) => {
  const set = { source: 'linear', rate: 0.5, treatment };
  expect(run({ scheme: 'upwind', values: [1], lambda: 1, steps: 1, set }).values[0]).toBeCloseTo(
    factor,
    12,
  );
});

test.each([
  ['ssp-rk2', 2],
  ['ssp-rk3', 3],
  ['rk4', 4],
  ['weighted', 2],
  ['one-leg', 2],
])('the stepper %s has order %i in time', (stepper, expected) => {
  const solve = (lambda) =>
    run({ scheme: 'upwind', n: 16, time: 0.5, lambda, watch: [], set: { stepper } }).values[3];
  const [a, b, c] = [0.2, 0.1, 0.05].map(solve);
  expect(Math.log2((a - b) / (b - c))).toBeCloseTo(expected, 0);
});

test.each([
  ['lax-wendroff', {}, 0, 1],
  ['abdalla-composite', {}, 0, 2],
  ['shi', { upwind: 5, downwind: 0 }, 2, 3],
  ['shi', { upwind: 5, downwind: 1 }, 1, 3],
  ['weighted-implicit', { theta: 0.25 }, 0, 2],
])('%s %j warns outside the range that is measured as stable', (scheme, set, low, high) => {
  const { stable } = stability({ scheme, set });
  expect(stable.filter(([from, to]) => to - from > 0.1)).toEqual([[low, expect.closeTo(high, 2)]]);
  const warnings = (cfl) => run({ scheme, set, cfl, n: 20, steps: 1 }).warnings.join();
  expect(warnings(high - 0.01)).not.toContain('unstable');
  expect(warnings(high + 0.01)).toContain('unstable');
  if (low > 0) expect(warnings(low - 0.01)).toContain('unstable');
});

test.each(['traffic', 'exponential'])(
  'the exact solution of %s is what a monotone scheme tends to',
  (law) => {
    const { errors, fitted } = order({
      scheme: 'upwind',
      law,
      problem: 'sine',
      time: 1.5,
      n: [100, 400],
    });
    expect(fitted.l1).toBeGreaterThan(0.7);
    expect(errors[1].l1).toBeLessThan(0.02);
  },
);

test("the trapezoidal entropy residual is the mean face production, even with Roe's flux", () => {
  const values = [-1, 0.8, 0.3, -0.2, 0.9];
  const { cells, clock, advance, method } = prepare({
    scheme: 'trapezoidal',
    law: 'burgers',
    values,
    steps: 1,
    set: { flux: 'roe' },
  });
  const step = clock.next(cells, 0, 0)!;
  const { after, fluxes } = advance(cells, step);
  const residual = method.entropy!({
    before: cells,
    after,
    fluxes,
    step,
    time: step.dt,
    flux: method.flux,
  });
  const production = (state, j) => {
    const [l, r] = [state.value(j), state.value(j + 1)];
    return method.flux(state, step).right[j] * (r - l) - (r ** 3 - l ** 3) / 6;
  };
  const expected = values.map(
    (_, j) => (step.lambda / 2) * (production(cells, j) + production(after, j)),
  );
  expectClose(
    values.map((_, j) => residual(j)),
    expected,
    10,
  );
  expect(Math.max(...expected)).toBeGreaterThan(0.01);
});
