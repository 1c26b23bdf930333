import { describe, expect, test } from 'vitest';
import { orbitFrequency } from '../../src/physics/sources/orbit-step.ts';
import { gravityAt, potentialAt } from '../../src/physics/sources/update.ts';
import { addScaled, norm, normSquared, scale, subtract } from '../../src/physics/vector.ts';
import { random } from '../particles/support.ts';
import { termsFor } from '../support/sources.ts';

const [G, M, a, b, c, v] = [3, 2, 0.7, 0.05, 6, 1.5];
const box = { centre: [0, 0, 0], size: [20, 20, 20], periodic: [false, false, false] };
const values = {
  ...{ gravity_constant: G, src_plummer_mass: M, src_plummer_radius: a },
  ...{ src_hernquist_mass: M, src_hernquist_radius: a, src_hernquist_softening: 0 },
  ...{ src_nfw_mass: M, src_nfw_radius: a, src_nfw_concentration: c, src_nfw_softening: 0 },
  ...{ src_isothermal_speed: v, src_isothermal_core: a },
  ...{ src_disc_mass: M, src_disc_radius: a, src_disc_height: b },
  ...{ src_sine_amplitude: v, src_sine_wavelength: 4 },
};
const { PI } = Math;

/** As in Binney and Tremaine (2008), chapter 2. */
const densities = {
  PLUMMER: (r) => ((3 * M) / (4 * PI * a ** 3)) * (1 + r ** 2 / a ** 2) ** -2.5,
  HERNQUIST: (r) => (M * a) / (2 * PI * r * (r + a) ** 3),
  NFW: (r) => M / (4 * PI * (Math.log(1 + c) - c / (1 + c)) * r * (r + a) ** 2),
  ISOTHERMAL: (r) => (v ** 2 * (r ** 2 + 3 * a ** 2)) / (4 * PI * G * (r ** 2 + a ** 2) ** 2),
  MIYAMOTO_NAGAI(_, [x, y, z]) {
    const [R2, s] = [x ** 2 + y ** 2, Math.hypot(z, b)];
    const shape = (a * R2 + (a + 3 * s) * (a + s) ** 2) / ((R2 + (a + s) ** 2) ** 2.5 * s ** 3);
    return ((b ** 2 * M) / (4 * PI)) * shape;
  },
  SINE_WAVE: (_, [x]) => (-v * (PI / 2) * Math.cos((PI / 2) * (x + 10))) / (4 * PI * G),
};
const names = Object.keys(densities);

/** Either side of where NFW changes to a series, too. */
const points = [0.01, 0.036, 0.038, 0.3, 1.1, 5].map((r) => scale(r, [0.48, -0.8, 0.36]));
const slope = (f, x, axis, h = 1e-5 * Math.max(norm(x), 0.1)) =>
  (f(x.with(axis, x[axis] + h)) - f(x.with(axis, x[axis] - h))) / (2 * h);

describe.each(names)('%s', (name) => {
  test.each([0, 0.1])('has the force −∇Φ, with a softening of %d', (softening) => {
    const softened = { src_hernquist_softening: softening, src_nfw_softening: softening };
    const [{ gravity, potential }] = termsFor([name], { ...values, ...softened }, box);
    for (const x of points) {
      const fall = x.map((_, axis) => -slope(potential.value, x, axis));
      expect(norm(subtract(gravity(x), fall)) / norm(fall)).toBeLessThan(1e-7);
    }
  });

  test("obeys Poisson's equation for its density", () => {
    const [{ gravity }] = termsFor([name], values, box);
    for (const x of points) {
      const [gx, gy, gz] = x.map((_, axis) => slope((y) => gravity(y)[axis], x, axis));
      expect(-(gx + gy + gz) / (4 * PI * G * densities[name](norm(x), x))).toBeCloseTo(1, 5);
    }
  });

  test('is finite at the very centre', () => {
    const [{ gravity, potential }] = termsFor([name], values, box);
    const centre = box.centre;
    const frequency = orbitFrequency([potential], centre, [1, 0, 1], 0.1);
    expect([...gravity(centre), potential.value(centre), frequency].every(Number.isFinite)).toBe(
      true,
    );
  });
});

test('the masses are those that are given, with no point mass beside them', () => {
  const massWithin = (name, r) =>
    (-gravityAt(termsFor([name], values, box), [r, 0, 0])[0] * r ** 2) / G;
  for (const name of ['PLUMMER', 'HERNQUIST', 'MIYAMOTO_NAGAI']) {
    expect(massWithin(name, 1e9)).toBeCloseTo(M, 7);
  }
  expect(massWithin('NFW', c * a)).toBeCloseTo(M, 12);
  // Its closed form has no digits left here.
  expect(massWithin('NFW', 1e-9 * a) / (0.5e-18 * M)).toBeCloseTo(1 / (Math.log(7) - 6 / 7), 7);
});

test('a centre may be given either way, and in a periodic box the nearest image pulls', () => {
  const moved = { ...box, centre: [1, 1, 1], periodic: [true, false, false] };
  const expected = gravityAt(termsFor(['PLUMMER'], values, box), [3, -17, 0]);
  for (const centre of [{ src_centre: [10, 10, 1] }, { src_centre_offset: [9, 9, 0] }]) {
    expect(gravityAt(termsFor(['PLUMMER'], { ...values, ...centre }, moved), [-7, -7, 1])).toEqual(
      expected,
    );
  }
});

/** Leapfrog at the step limit: the steps, and the largest error in energy over its largest exchange. */
function orbit(terms, x, velocity, time) {
  const energy = () => 0.5 * normSquared(velocity) + potentialAt(terms, x);
  const [start, potentials] = [energy(), terms.map(({ potential }) => potential)];
  let [error, kinetic, steps] = [0, 0, 0];
  for (let t = 0; t < time; steps++) {
    const dt = 1 / orbitFrequency(potentials, x, velocity, 0.1);
    velocity = addScaled(velocity, dt / 2, gravityAt(terms, x));
    x = addScaled(x, dt, velocity);
    velocity = addScaled(velocity, dt / 2, gravityAt(terms, x));
    error = Math.max(error, Math.abs(energy() - start));
    kinetic = Math.max(kinetic, 0.5 * normSquared(velocity));
    t += dt;
  }
  return { steps, error: error / kinetic };
}

// For about one orbit. What adds up over many is left to exact-work.ts, and is tested with runs.
test.each([...names, 'HERNQUIST NFW MIYAMOTO_NAGAI'])(
  'the step limit follows any orbit in %s, even through the centre or the disc',
  (chosen) => {
    const [terms, next] = [termsFor(chosen.split(' '), values, box), random(3)];
    const draw = (size) => [0, 1, 2].map(() => size * (2 * next() - 1));
    const errors = Array.from(
      { length: 30 },
      (_, k) => orbit(terms, draw(2), draw(k % 3), 3).error,
    );
    expect(Math.max(...errors)).toBeLessThan(0.02);
  },
);

test('an orbit in the plane of a thin disc is not stepped as if it crossed it', () => {
  const terms = termsFor(['MIYAMOTO_NAGAI'], values, box);
  const speed = Math.sqrt(-2 * gravityAt(terms, [2, 0, 0])[0]);
  const { steps } = orbit(terms, [2, 0, 0], [0, speed, 0], (4 * PI) / speed);
  // A step for each 0.15 radians of the vertical oscillation.
  expect(steps / (((2 * PI) / 0.15) * Math.sqrt(1 + a / b))).toBeCloseTo(1, 1);
});
