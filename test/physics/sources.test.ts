import { describe, expect, test } from 'vitest';
import { integrators } from '../../src/physics/integrators/index.ts';
import { sources } from '../../src/physics/sources/index.ts';
import { gravityAt, sourceStages } from '../../src/physics/sources/update.ts';
import { sampleValues, termsFor } from '../support/sources.ts';

/** Both stages in one call. */
function sourceUpdate(...method) {
  const { before, after } = sourceStages(...method);
  return (gas, flow, position, dt) => after({ ...gas, ...before(gas, dt) }, flow, position, dt);
}

const parcel = { time: 0, position: [0.8, 0.9], velocity: [1, -2], density: 2, internalEnergy: 3 };
const noFlow = { velocity: [0, 0], internalEnergy: 0 };

const box = { centre: [0.5, 0.5], size: [1, 1], periodic: [false, false] };
const termsOf = (name, given) => termsFor([name], { ...sampleValues(name, 1), ...given }, box)[0];

/** The parcel at time 1, under a steady `flow` per unit time. */
function evolve(
  terms,
  steps,
  { custom = [], integrator = 'RK2', splitting = 'STRANG', flow = noFlow } = {},
) {
  const update = sourceUpdate(terms, custom, integrators[integrator], splitting);
  const change = {
    velocity: flow.velocity.map((a) => a / steps),
    internalEnergy: flow.internalEnergy / steps,
  };
  let now = parcel;
  for (let i = 1; i <= steps; i++)
    now = { ...now, ...update(now, change, now.position, 1 / steps), time: i / steps };
  return now;
}

const order = (errorAt) => Math.log2(Math.abs(errorAt(64) / errorAt(128)));

test.each(Object.keys(sources))('%s leaves only the flow when dt is 0', (name) => {
  const update = sourceUpdate([termsOf(name)], [], integrators.RK4, 'STRANG');
  const result = update(parcel, { velocity: [1, 0], internalEnergy: 0.5 }, parcel.position, 0);
  expect(result).toEqual({ velocity: [2, -2], internalEnergy: 3.5 });
});

describe('gravity', () => {
  test('sums over the sources', () => {
    const terms = [
      termsOf('CONSTANT', { src_const_acc_y: -1 }),
      termsOf('RADIAL', { src_const_acc_r: 5 }),
      termsOf('DRAG'),
    ];
    expect(gravityAt(terms, parcel.position)).toEqual([
      expect.closeTo(3, 12),
      expect.closeTo(3, 12),
    ]);
    expect(gravityAt(terms, [0.5, 0.5])).toEqual([0, -1]);
  });

  test('of a point mass is Keplerian outside the softening, and linear inside', () => {
    const { gravity } = termsOf('POINT_MASS', { src_point_gm: 2, src_point_softening: 0.5 });
    expect(gravity([2.5, 0.5])[0]).toBeCloseTo(-0.5, 14);
    expect(gravity([0.75, 0.5])[0]).toBeCloseTo(-4, 14);
  });

  test.each([
    ['STRANG', 0.5 * (0.8 + 2)],
    ['FIRST_ORDER', 2],
  ])('acts where %s splitting says', (splitting, gain) => {
    const update = sourceUpdate(
      [{ gravity: (position) => position }],
      [],
      integrators.RK2,
      splitting,
    );
    expect(update(parcel, noFlow, [2, 0], 1).velocity[0]).toBeCloseTo(1 + gain, 14);
  });
});

describe.each(['STRANG', 'FIRST_ORDER'])('with %s splitting', (splitting) => {
  test.each(Object.keys(integrators))('%s has its order on du/dt = −t u²', (integrator) => {
    const custom = [
      ({ time, internalEnergy }) => ({
        acceleration: [0, 0],
        heating: -time * internalEnergy ** 2,
      }),
    ];
    const error = (steps) =>
      evolve([], steps, { custom, integrator, splitting }).internalEnergy - 1 / (1 / 3 + 1 / 2);
    expect(Math.abs(order(error) - integrators[integrator].order)).toBeLessThan(0.15);
  });
});

describe('stiff sources', () => {
  const heated = { velocity: [0, 0], internalEnergy: 4 };

  test.each([1e-12, 0.3, 1e12])('relax exactly in one step, with a time scale of %d', (tau) => {
    const bath = termsOf('THERMAL_RELAXATION', { src_relax_time: tau });
    const exact = tau > 1e6 ? 7 : 1 + 4 * tau + (2 - 4 * tau) * Math.exp(-1 / tau);
    expect(evolve([bath], 1, { flow: heated }).internalEnergy).toBeCloseTo(exact, 10);
  });

  test('reach the terminal velocity whatever the step', () => {
    const terms = [
      termsOf('DRAG', { src_drag_time: 1e-6, src_drag_velocity_x: 3 }),
      termsOf('CONSTANT', { src_const_acc_y: -2e6 }),
    ];
    expect(evolve(terms, 1).velocity).toEqual([expect.closeTo(3, 9), expect.closeTo(-2, 9)]);
  });

  test.each([0.5, 2])('cool at second order with exponent %d', (beta) => {
    const terms = [termsOf('COOLING', { src_cooling_rate: 0.4, src_cooling_exponent: beta })];
    const exact = (3 ** (1 - beta) - (1 - beta) * 0.8) ** (1 / (1 - beta));
    expect(order((steps) => evolve(terms, steps).internalEnergy - exact)).toBeCloseTo(2, 1);
  });

  test('cool exactly with exponent 1', () => {
    const terms = [termsOf('COOLING', { src_cooling_exponent: 1, src_cooling_floor: 1 })];
    expect(evolve(terms, 1).internalEnergy).toBeCloseTo(1 + 2 * Math.exp(-2), 12);
  });

  test.each([0.5, 1, 2])(
    'find the balance with heating, far beyond the cooling time, exponent %d',
    (beta) => {
      const terms = [
        termsOf('COOLING', {
          src_cooling_rate: 1e4,
          src_cooling_exponent: beta,
          src_cooling_floor: 1,
        }),
      ];
      const excess = evolve(terms, 8, { flow: heated }).internalEnergy - 1;
      expect(2e4 * excess ** beta).toBeCloseTo(4, 3);
      expect(evolve(terms, 1).internalEnergy).toBeGreaterThanOrEqual(1);
    },
  );
});

test.for(['CONSTANT', 'RADIAL', 'POINT_MASS'])('the force of %s is −∇Φ', (name) => {
  const given = {
    src_const_acc_x: 2,
    src_const_acc_y: -3,
    src_const_acc_r: -2,
    src_point_softening: 0.2,
  };
  const { gravity, potential } = termsOf(name, given);
  // Inside the softening, outside it, and across its edge.
  for (const [x, y] of [
    [0.55, 0.6],
    [0.1, 0.9],
    [0.7, 0.5],
  ]) {
    const slope = (dx, dy) =>
      (potential.value([x + dx, y + dy]) - potential.value([x - dx, y - dy])) / 2e-8;
    expect(gravity([x, y])).toEqual([
      expect.closeTo(-slope(1e-8, 0), 4),
      expect.closeTo(-slope(0, 1e-8), 4),
    ]);
  }
});
