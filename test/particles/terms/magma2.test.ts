/** The matrix gradients and reconstructed dissipation of Rosswog (2020). */
import { describe, expect, test } from 'vitest';
import { expectClose, setUp } from './harness.ts';

const { model, tally, particle, evaluate, lattice, ratesOf } = setUp('SPH_MAGMA2');
const { smoothing } = model;
const diagonal = (xx, yy) => [
  [xx, 0],
  [0, yy],
];

describe('matrix gradients', () => {
  const expanding = ([x, y]) => ({ mass: 2 + Math.sin(x), velocity: [0.3 * x, 0.1 * y] });

  test('are exact for linear fields among disordered particles', () => {
    const linear = ([x, y]) => ({ ...expanding([x, y]), energy: 9 + x - 0.5 * y });
    const [i] = lattice(linear, { jitter: 0.3 });
    expectClose(i.velocityGradient, diagonal(0.3, 0.1));
    expectClose(i.energyGradient, [1, -0.5]);
  });

  test('give a linear expansion its exact cooling, P ∇·v / ρ', () => {
    const all = lattice(expanding, { jitter: 0.3 });
    // The sum is exact if all volumes are taken at the particle's own density.
    const [i, ...others] = all;
    const alike = others.map((j) => ({ ...j, mass: (j.mass * i.density) / j.density }));
    expectClose(ratesOf(i, alike).heating, (-i.pressure / i.density) * 0.4);
  });

  test('are given up, and counted, where the particles lie nearly in a line', () => {
    const before = tally.illConditioned;
    const line = [0, 1, 2, 3].map((x) => particle({ position: [x, 0.01 * (x % 2)] }));
    expectClose(evaluate(line)[1].correction, diagonal(0, 0));
    expect(tally.illConditioned - before).toBe(4);
  });

  test.each([
    ['the first has no matrix', diagonal(0, 0), diagonal(1, 1)],
    ['the second has none', diagonal(1, 1), diagonal(0, 0)],
    ['the matrices would make it attract', diagonal(1, -1), diagonal(1, -1)],
  ])("a pair uses the kernel's gradient if %s", (_, first, second) => {
    const j = particle({ position: [0, 1], correction: second });
    const { force } = ratesOf(particle({ correction: first }), [j]);
    expectClose(force, [0, 2 * (2 / 3) * smoothing.slope(1, 1 / 2)]);
  });
});

/** Two particles on the x axis with H = 2 and so l = 1; they use the kernel's gradient. */
const ends = (first, second, r = 1) => [
  particle({ density: 2, ...first }),
  particle({ position: [r, 0], mass: 3, ...second }),
];
const meanSpacing = 2 / (smoothing.supportRatio * model.eta);
/** So close that the reconstruction keeps 1/e of its strength. */
const crowded = meanSpacing - 0.2;

describe('viscosity', () => {
  function viscousForce(w, slopes = [0, 0], r = 1) {
    const [first, second] = slopes.map((slope) => ({
      pressure: 0,
      velocityGradient: diagonal(slope, 0),
    }));
    const [i, j] = ends(first, { ...second, velocity: [w, 0] }, r);
    return ratesOf(i, [j]).force[0];
  }

  test.each([-0.01, -30])('at a jump of %d is Q = ρ(−αcμ + βμ²) with α = 1, β = 2', (w) => {
    const mu = w / (1 + 0.01);
    const perDensity = -particle().soundSpeed * mu + 2 * mu ** 2;
    expectClose(viscousForce(w), 3 * (perDensity / 2 + perDensity) * smoothing.slope(1, 1 / 2));
  });

  test('vanishes in a linear compression', () => expectClose(viscousForce(-1, [-1, -1]), 0));

  test('sees the jump left by slopes that differ, limited by 4A/(1 + A)²', () => {
    expectClose(viscousForce(-1, [-0.2, -0.6]), viscousForce(-1 + 0.75 * 0.4));
  });

  test('sees the whole jump at an extremum', () => {
    expectClose(viscousForce(-1, [0.2, -0.6]), viscousForce(-1));
  });

  test('returns between particles that are much too close', () => {
    const left = -crowded * (1 - 1 / Math.E);
    expectClose(viscousForce(-crowded, [-1, -1], crowded), viscousForce(left, [0, 0], crowded));
  });

  test('acts only if both the pair and its reconstruction approach', () => {
    expectClose(viscousForce(1, [3, 3]), 0);
    expectClose(viscousForce(-1, [-3, -3]), 0);
  });
});

describe('conduction', () => {
  function conducted(slope, r = 1, otherSlope = slope) {
    const [first, second] = [slope, otherSlope].map((x) => ({ energyGradient: [x, 0] }));
    const [i, j] = ends(first, { ...second, energy: 5 }, r);
    return ratesOf(i, [j]).heating;
  }
  const perSpeed = (3 * 0.05 * (5 - 1) * -smoothing.slope(1, 1 / 2)) / 1.5;

  test('heats the colder end at the speed √(|ΔP|/ρ)', () => {
    expectClose(conducted(0), perSpeed * Math.sqrt((10 / 3 - 4 / 3) / 1.5));
  });

  test('with gravity goes at the jump in velocity, so that gas at rest keeps its layers', () => {
    const { ratesOf } = setUp('SPH_MAGMA2', { hasGravity: true });
    const heating = (velocity, slope = 0) => {
      const velocityGradient = diagonal(slope, 0);
      // The first has no pressure, and so does no work.
      const first = { velocityGradient, pressure: 0 };
      const [i, j] = ends(first, { velocityGradient, velocity, energy: 5 });
      return ratesOf(i, [j]).heating;
    };
    expectClose(heating([0, 0]), 0);
    expectClose(heating([0, 0.7]), perSpeed * 0.7);
    expectClose(heating([0.7, 0], 0.5), perSpeed * 0.2);
  });

  test('sees only the jump that the slopes leave', () => {
    expectClose(conducted(3), 0.25 * conducted(0));
    expectClose(conducted(1, 1, 3), (1 - (0.75 * 2) / 4) * conducted(0));
    expectClose(conducted(4 / crowded, crowded), (1 - 1 / Math.E) * conducted(0, crowded));
  });

  test('never flows to the hotter end, nor faster than with no slopes', () => {
    expectClose(conducted(6), 0);
    expectClose(conducted(-6), conducted(0));
  });
});
