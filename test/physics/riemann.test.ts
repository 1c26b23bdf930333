import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { conservedOf, eulerFlux, soundSpeed } from '../../src/physics/riemann/euler.ts';
import { exactSolution } from '../../src/physics/riemann/exact.ts';
import { riemannSolvers } from '../../src/physics/riemann/index.ts';

const air = { gamma: 1.4 };
const side = (density, velocity, pressure) => ({ density, velocity, pressure });
const mirror = (state) => ({ ...state, velocity: -state.velocity });
const boost = (state, by) => ({ ...state, velocity: state.velocity + by });
const components = ({ mass, momentum, energy }) => [mass, momentum, energy];

function expectClose(actual, expected, tolerance) {
  const scale = Math.max(1, ...expected.map(Math.abs));
  const error = Math.max(...actual.map((value, k) => Math.abs(value - expected[k])));
  expect(error / scale, `${actual} against ${expected}`).toBeLessThan(tolerance);
}

const real = (min, max) =>
  fc.integer({ min: 0, max: 1e6 }).map((i) => min + ((max - min) * i) / 1e6);
const decades = (n) => real(-n, n).map((x) => 10 ** x);
const anySide = fc.tuple(decades(1.5), real(-3, 3), decades(1.5)).map((values) => side(...values));

/** Random problems, with a vacuum opening in some. */
function forAllProblems(solver, check) {
  const gammas = fc.constantFrom(1.1, 1.4, 5 / 3, 3, ...(solver.isothermal ? [1] : []));
  const property = fc.property(gammas, anySide, anySide, (gamma, left, right) => {
    const atOneTemperature = (state) =>
      gamma === 1 ? { ...state, pressure: 2 * state.density } : state;
    check({ gamma }, atOneTemperature(left), atOneTemperature(right));
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
}

describe.each(Object.entries(riemannSolvers))('%s', (name, solver) => {
  test('gives the physical flux between equal states', () =>
    forAllProblems(solver, (gas, state) =>
      expectClose(
        components(solver.flux(gas, state, state)),
        components(eulerFlux(gas, state)),
        1e-12,
      ),
    ));

  test('mirrors its flux', () =>
    forAllProblems(solver, (gas, left, right) => {
      const { mass, momentum, energy } = solver.flux(gas, mirror(right), mirror(left));
      expectClose([-mass, momentum, -energy], components(solver.flux(gas, left, right)), 1e-10);
    }));

  test('does not depend on the units', () =>
    forAllProblems(solver, (gas, left, right) => {
      const [m, v] = [2 ** -80, 2 ** 30];
      const scaled = (state) =>
        side(m * state.density, v * state.velocity, m * v * v * state.pressure);
      const flux = components(solver.flux(gas, scaled(left), scaled(right)));
      const unscaled = flux.map((value, k) => value / (m * v ** (k + 1)));
      expectClose(unscaled, components(solver.flux(gas, left, right)), 1e-10);
    }));

  test('agrees with the exact flux to second order in a weak jump', () => {
    // Harten's fix, HLL and Rusanov add first-order dissipation by design.
    const dissipative = ['ROE_HARTEN', 'HLL', 'RUSANOV'].includes(name);
    const [left, right] = [side(1, 0.3, 1), side(1.0002, 0.3001, 0.9997)];
    const expected = components(riemannSolvers.EXACT.flux(air, left, right));
    expectClose(components(solver.flux(air, left, right)), expected, dissipative ? 1e-3 : 2e-7);
  });

  test('lets gas into a vacuum, and nothing through one', () => {
    const [gas, empty] = [side(1, 0, 1), side(0, 7, 0)];
    const expected = components(eulerFlux(air, exactSolution(air, gas, empty)(0)));
    expectClose(components(solver.flux(air, gas, empty)), expected, 1e-14);
    expect(solver.flux(air, empty, gas).mass).toBeCloseTo(-expected[0], 14);
    expectClose(components(solver.flux(air, empty, empty)), [0, 0, 0], 1e-300);
    expectClose(components(solver.flux(air, side(1, -9, 1), side(1, 9, 1))), [0, 0, 0], 1e-300);
  });

  test('takes gas with no pressure', () => {
    for (const left of [side(1, 1, 0), side(1, 0, 0), side(2, 0, 1)]) {
      for (const right of [side(1, -1, 0), side(3, 0, 0)]) {
        const results = { ...solver.flux(air, left, right), ...solver.star?.(air, left, right) };
        expect(Object.values(results).every(Number.isFinite), JSON.stringify([left, right])).toBe(
          true,
        );
      }
    }
  });

  if (!solver.star) return;

  test('has a mirror-symmetric, Galilean-invariant star state', () =>
    forAllProblems(solver, (gas, left, right) => {
      const { pressure, velocity } = solver.star(gas, left, right);
      const mirrored = solver.star(gas, mirror(right), mirror(left));
      const boosted = solver.star(gas, boost(left, 10), boost(right, 10));
      expect(pressure).toBeGreaterThanOrEqual(0);
      expectClose([mirrored.pressure, -mirrored.velocity], [pressure, velocity], 1e-11);
      expectClose([boosted.pressure, boosted.velocity - 10], [pressure, velocity], 1e-11);
    }));

  test('keeps a contact, and finds no pressure in a vacuum', () => {
    const { pressure, velocity } = solver.star(air, side(1, 0.5, 2), side(30, 0.5, 2));
    expectClose([pressure, velocity], [2, 0.5], 1e-14);
    expect(solver.star(air, side(1, -9, 1), side(1, 9, 1)).pressure).toBe(0);
  });
});

describe('the exact solver', () => {
  const { EXACT } = riemannSolvers;

  test.each([
    [side(1, 0, 1), side(0.125, 0, 0.1), [0.30313, 0.92745, 0.42632, 0.26557]],
    [side(1, -2, 0.4), side(1, 2, 0.4), [0.00189, 0, 0.02185, 0.02185]],
    [side(1, 0, 1000), side(1, 0, 0.01), [460.894, 19.5975, 0.57506, 5.99924]],
    [side(1, 0, 0.01), side(1, 0, 100), [46.095, -6.19633, 5.99242, 0.57511]],
    [
      side(5.99924, 19.5975, 460.894),
      side(5.99242, -6.19633, 46.095),
      [1691.64, 8.68975, 14.2823, 31.0426],
    ],
  ])("matches Toro's table, row %#", (left, right, expected) => {
    const [{ behind }, other] = EXACT.waves(air, left, right);
    [behind.pressure, behind.velocity, behind.density, other.behind.density].forEach((value, k) =>
      expectClose([value], [expected[k]], 1e-5),
    );
  });

  test('solves the cold collision of Noh and an isothermal tube', () => {
    const noh = exactSolution({ gamma: 5 / 3 }, side(1, 1, 0), side(1, -1, 0));
    expectClose([noh(0.33).density, noh(0.33).pressure, noh(0.34).density], [4, 4 / 3, 1], 1e-14);
    const tube = exactSolution({ gamma: 1 }, side(1, 0, 0.4), side(0.2, 0, 0.08))(0.5);
    expectClose([tube.density, tube.velocity], [0.442534, 0.515602], 1e-6);
  });

  test('meets the jump conditions at every shock, over sixteen decades of pressure', () => {
    const extreme = fc
      .tuple(decades(4), real(-30, 30), decades(8))
      .map((values) => side(...values));
    const property = fc.property(
      fc.constantFrom(1.01, 1.4, 3),
      extreme,
      extreme,
      (gamma, left, right) => {
        const gas = { gamma };
        EXACT.waves(gas, left, right).forEach(({ head, behind }, k) => {
          const ahead = [left, right][k];
          if (behind.pressure <= ahead.pressure) return;
          const through = (state) => eulerFlux(gas, boost(state, -head));
          expectClose(components(through(behind)), components(through(ahead)), 1e-7);
        });
      },
    );
    fc.assert(property, { seed: 4, numRuns: 2000 });
  });

  test('gives profiles that conserve mass, momentum and energy', () =>
    forAllProblems(EXACT, (gas, left, right) => {
      const solution = exactSolution(gas, left, right);
      const edges = EXACT.waves(gas, left, right).flatMap((wave) => [
        wave.head,
        wave.tail,
        wave.behind.velocity,
      ]);
      edges.sort((a, b) => a - b);
      const total = [0, 0, 0];
      const n = 200;
      for (let piece = 0; piece < 5; piece++) {
        const width = (edges[piece + 1] - edges[piece]) / n;
        for (let i = 0; i < 2 * n; i++) {
          const gaussPoint = (i >> 1) + 0.5 + (i % 2 ? 0.5 : -0.5) / Math.sqrt(3);
          const state = conservedOf(gas, solution(edges[piece] + gaussPoint * width));
          components(state).forEach((value, k) => (total[k] += 0.5 * value * width));
        }
      }
      const swept = (state, speed) =>
        components(conservedOf(gas, state)).map(
          (value, k) => speed * value - components(eulerFlux(gas, state))[k],
        );
      const expected = swept(right, edges[5]).map((value, k) => value - swept(left, edges[0])[k]);
      expectClose(total, expected, 1e-6);
    }));
});

test.each([
  ['TRRS', 0.306767, 912.449],
  ['TSRS', 0.315269, 464.108],
])("%s gives its known star pressures on Toro's tests 1 and 3", (name, sod, blast) => {
  const { star } = riemannSolvers[name];
  expectClose([star(air, side(1, 0, 1), side(0.125, 0, 0.1)).pressure], [sod], 1e-6);
  expectClose([star(air, side(1, 0, 1000), side(1, 0, 0.01)).pressure], [blast], 1e-6);
});

test.each([
  ['ROE', [1.261733, 5.294395, 7.846291]],
  ['OSHER', [1.254784, 5.529791, 7.547468]],
  ['OSHER_PHYSICAL', [1.24258, 5.524603, 7.678023]],
])('%s gives the flux of an independent prototype at a sonic shock', (name, expected) =>
  expectClose(
    components(riemannSolvers[name].flux(air, side(1, 2, 1), side(3, 0.5, 5))),
    expected,
    1e-7,
  ),
);

test("ACOUSTIC is van Leer's formula on Sod's tube", () => {
  const [left, right] = [side(1, 0, 1), side(0.125, 0, 0.1)];
  const admittance = 0.5 / soundSpeed(air, left) + 0.5 / (0.125 * soundSpeed(air, right));
  const { pressure, velocity } = riemannSolvers.ACOUSTIC.star(air, left, right);
  expectClose([pressure, velocity], [0.55, 0.45 * admittance], 1e-14);
});
