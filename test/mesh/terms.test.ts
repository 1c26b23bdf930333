/** Each term of the mesh schemes, from the flux through face 0 of a line of plain numbers. */
import { describe, expect, test } from 'vitest';
import { meshSchemes } from '../../src/mesh/schemes.ts';
import { compressContacts, compressScalars } from '../../src/mesh/schemes/compression.ts';
import { meshLimiters } from '../../src/mesh/settings.ts';
import { riemannSolvers } from '../../src/physics/riemann/index.ts';
import { addScaled, scale, subtract, sum } from '../../src/physics/vector.ts';
import { expectClose } from '../particles/terms/harness.ts';

const gas = { gamma: 1.4 };
const ratio = 0.2;

/** Cells of unit width; cell 0 starts at x = 0. */
const lineOf = (cell) => ({
  ...{ cell, ratio, width: cell(0).length },
  keep: (_before, _after, compute) => compute,
  jumpSizes: (count, jumps) =>
    Array.from({ length: count }, (_, k) => {
      const sizes = Array.from({ length: 21 }, (_, face) => Math.abs(jumps(face - 10)[k]));
      return { meanJump: sum(sizes) / sizes.length, largestJump: Math.max(...sizes) };
    }),
});

function fluxOf(scheme, limiter, cell, { riemann = 'EXACT', ...rest } = {}) {
  const method = { gas, riemann: riemannSolvers[riemann], limiter: meshLimiters[limiter], ...rest };
  return meshSchemes[scheme].fluxes(lineOf(cell), method)(0);
}

/** The value that an advection scheme carries through the face. */
const carried = (scheme, limiter, profile, speed) =>
  fluxOf(scheme, limiter, (i) => [profile(i), 0, speed])[0] / speed;

const eulerFlux = ([density, pressure, u, v]) => [
  density * u,
  u * (3.5 * pressure + 0.5 * density * (u ** 2 + v ** 2)),
  density * u ** 2 + pressure,
  density * u * v,
];

/** A smeared jump, whose cells −1 and 0 hold 0.3 and 0.9. */
const ramp = (i) => [0, 0.3, 0.9, 1][Math.min(Math.max(i + 2, 0), 3)];

describe.each([2, -2])('advection at the speed %i', (speed) => {
  const courant = Math.abs(speed) * ratio;
  const [upwind, upwindJump, jump] = speed > 0 ? [0.3, 0.3, 0.6] : [0.9, -0.1, -0.6];

  test.each([
    ['ADVECTION_PWCONST', 'NONE', 0],
    ['ADVECTION_PWLIN', 'NONE', (upwindJump + jump) / 2],
    ['ADVECTION_WAF', 'NONE', jump],
    ['ADVECTION_PWLIN', 'MINMOD', upwindJump],
    ['ADVECTION_WAF', 'MINMOD', upwindJump],
  ])("%s with %s adds Sweby's ½(1 − ν) φ Δ to the upwind value", (scheme, limiter, limited) => {
    const value = upwind + 0.5 * (1 - courant) * limited;
    const flux = fluxOf(scheme, limiter, (i) => [ramp(i), 3 * ramp(i), speed]);
    expectClose(flux, scale(speed * value, [1, 3, 0]));
  });

  test.each(['THIRD_ORDER', 'FNO3', 'TVD3'])('%s carries a parabola exactly', (limiter) => {
    const mean = (from, to) => ((to + 9) ** 3 - (from + 9) ** 3) / (3 * (to - from));
    const value = carried('ADVECTION_PWLIN', limiter, (i) => mean(i, i + 1), speed);
    expectClose(value, mean(-speed * ratio, 0));
  });
});

test('nothing is advected through a wall', () => {
  expectClose(
    fluxOf('ADVECTION_PWCONST', 'NONE', (i) => [1, 1, i < 0 ? 2 : -2]),
    [0, 0, 0],
  );
});

describe.each([
  ['GODUNOV', 'NONE', 'ADVECTION_PWCONST'],
  ['MUSCL', 'NONE', 'ADVECTION_PWLIN'],
  ['MUSCL', 'MINMOD', 'ADVECTION_PWLIN'],
  ['MUSCL', 'ADAPTIVE', 'ADVECTION_PWLIN'],
  ['WAF', 'NONE', 'ADVECTION_WAF'],
  ['WAF', 'MINMOD', 'ADVECTION_WAF'],
  ['WAF', 'ADAPTIVE', 'ADVECTION_WAF'],
])('%s with %s', (scheme, limiter, scalarScheme) => {
  // The sound speed is 2.
  const waves = [0.5, -0.5].flatMap((u) => [
    ['left-going sound', u, u - 2, [1, 4, -2 / 1.4, 0]],
    ['right-going sound', u, u + 2, [1, 4, 2 / 1.4, 0]],
    ['entropy', u, u, [1, 0, 0, 0]],
    ['shear', u, u, [0, 0, 0, 1]],
  ]);

  test.each(waves)('advects a weak wave of %s in a wind of %d', (name, u, speed, shape) => {
    const stateOf = (value) => addScaled([1.4, 4, u, 0.7], 1e-6 * value, shape);
    const change = (flux) => subtract(flux, eulerFlux(stateOf(0)));
    // Sound is never steepened, which leaves the adaptive limiter its third order.
    const spared = limiter === 'ADAPTIVE' && name.endsWith('sound');
    const [from, jump, behind] = speed > 0 ? [0.3, 0.6, 0.3] : [0.9, -0.6, -0.1];
    const courant = Math.abs(speed) * ratio;
    const value = spared
      ? from + 0.5 * (1 - courant) * (jump + ((1 + courant) * (behind - jump)) / 3)
      : carried(scalarScheme, limiter, ramp, speed);
    const flux = fluxOf(scheme, limiter, (i) => stateOf(ramp(i)));
    expectClose(change(flux), change(eulerFlux(stateOf(value))), 1e-4);
  });
});

test("ADAPTIVE steepens a smeared jump, unless it is below the line's mean", () => {
  const [steep, smooth] = ['ADAPTIVE', 'THIRD_ORDER'].map((limiter) =>
    carried('ADVECTION_PWLIN', limiter, ramp, 0.5),
  );
  expect(steep).toBeGreaterThan(smooth + 0.01);
  const besideCliff = (i) => (i > 7 ? 99 : ramp(i));
  expectClose(carried('ADVECTION_PWLIN', 'ADAPTIVE', besideCliff, 0.5), smooth);
});

test.each([
  ['pressure', [1.4, 4 + 1e-6, 0, 0], -1e-6 / (2 * 2)],
  ['velocity', [1.4, 4, 1e-6, 0], (1.4 * 1e-6) / 2],
])('a jump in %s alone moves the mass that acoustics says', (_, right, mass) => {
  expectClose(fluxOf('GODUNOV', 'NONE', (i) => (i < 0 ? [1.4, 4, 0, 0] : right))[0], mass, 1e-4);
});

describe('falls back to first order:', () => {
  const expectGodunov = (scheme, cell) =>
    expectClose(fluxOf(scheme, 'NONE', cell), fluxOf('GODUNOV', 'NONE', cell));

  test('MUSCL, where a slope would make the density or the pressure negative', () => {
    const valley = (i) => (i === -1 ? 0.1 : i === 0 ? 0.2 : 9);
    expectGodunov('MUSCL', (i) => [valley(i), 1, 0.1, 0]);
    expectGodunov('MUSCL', (i) => [100, valley(i), 0.1, 0]);
  });

  test('WAF, beside a vacuum', () =>
    expectGodunov('WAF', (i) => (i < 0 ? [1, 1, 0, 1] : [0, 0, 0, 0])));

  test('WAF, for waves that cross a whole cell', () => {
    expectGodunov('WAF', (i) => [1 + ramp(i), 1, 9, 0]);
  });
});

test('an isothermal gas carries no energy with its shear', () => {
  const flux = fluxOf('GODUNOV', 'NONE', () => [2, 2, 3, 5], { gas: { gamma: 1 } });
  expectClose(flux, [6, 0, 20, 30]);
});

test.each([1, -1])('the floor on wave speeds diffuses a standing shock facing %i', (facing) => {
  // Mach 2, so the mass flux is 2.8 on both sides.
  const [ahead, behind] = [
    [1.4, 1, 2 * facing, 0],
    [1.4 * (8 / 3), 4.5, 0.75 * facing, 0],
  ];
  const cell = (i) => (facing * (i + 0.5) < 0 ? ahead : behind);
  const [mass] = fluxOf('GODUNOV', 'NONE', cell, { riemann: 'HLL', waveSpeedFloor: true });
  const sound = Math.sqrt((1.4 * behind[1]) / behind[0]);
  // The fan reaches from u − c behind the shock to Roe's u + c, with u = c = √(u₁u₂).
  const [slow, fast] = [0.75 - sound, 2 * Math.sqrt(2 * 0.75)];
  const diffusion = (slow * fast * (behind[0] - ahead[0])) / (fast - slow);
  expectClose(facing * mass, 2.8 + diffusion);
});

test("Harten's viscosity at a sonic point is in proportion to the mesh's speed Δx/Δt", () => {
  const standingShock = (i) => (i < 0 ? [1.4, 1, 2, 0] : [1.4 * (8 / 3), 4.5, 0.75, 0]);
  const [slower, faster] = [0.4, 0.2].map((ratio) => {
    const method = { gas, riemann: riemannSolvers.ROE_HARTEN };
    return meshSchemes.GODUNOV.fluxes({ ...lineOf(standingShock), ratio }, method)(0)[0] - 2.8;
  });
  expect(slower).toBeLessThan(-0.01);
  expectClose(faster, 2 * slower);
});

describe('artificial compression', () => {
  // The smallest of the three jumps round the face is 0.1.
  test('moves a scalar up its gradient at |u| times the smallest jump', () => {
    const flux = compressScalars(lineOf((i) => [ramp(i), -2 * ramp(i), -3]))(0);
    expectClose(flux, [0.3, -0.6, 0]);
  });

  test('moves the gas of a contact with its momentum and kinetic energy', () => {
    const line = lineOf((i) => [1 + ramp(i), 1, -3, 4]);
    expectClose(compressContacts(line, gas)(0), scale(0.3, [1, 12.5, -3, 4]));
  });

  test('keeps out of waves that change the pressure', () => {
    const line = lineOf((i) => [1 + ramp(i), 1 + 0.5 * ramp(i), -3, 4]);
    expectClose(compressContacts(line, gas)(0), [0, 0, 0, 0]);
  });
});
