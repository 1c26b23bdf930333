/** The switches and the conduction of Borrow et al. (2022). */
import { describe, expect, test } from 'vitest';
import { expectClose, setUp } from './harness.ts';

const { model, particle, runPass, lattice, ratesOf } = setUp('SPHENIX');

describe('the coefficient of viscosity', () => {
  const flowing = (rate) => lattice(([x]) => ({ velocity: [rate * x, 0] }));
  const shockValue = ({ support, soundSpeed }, steepening) =>
    (2 * support ** 2 * steepening) / (soundSpeed ** 2 + support ** 2 * steepening);

  /** After a step over which the divergence fell by `fall`. */
  function afterStep(all, alpha, fall, dt) {
    const i = { ...all[0], alpha, divergence: all[0].divergence + fall };
    return runPass('density', i, all.slice(1), dt);
  }

  test('starts at 0.1, or higher in gas that is already converging', () => {
    expect(flowing(0)[0].alpha).toBe(0.1);
    const [i] = flowing(-1);
    expectClose(i.alpha, shockValue(i, i.divergence ** 2));
  });

  test('jumps where compression speeds up', () => {
    const i = afterStep(flowing(-1), 0.1, 0.02, 0.1);
    expectClose(i.alpha, shockValue(i, 0.02 / 0.1));
  });

  test('does not where compression eases, or expansion slows', () => {
    expect(afterStep(flowing(-1), 0, -1, 0.1).alpha).toBe(0);
    expect(afterStep(flowing(1), 0, 1, 0.1).alpha).toBe(0);
  });

  test.each([0, 0.1])('decays in 20 H/c to the value for a steepening of %d', (steepening) => {
    const all = flowing(-1);
    const dt = (20 * all[0].support) / all[0].soundSpeed / 200;
    let alpha = 2;
    for (let n = 0; n < 200; n++) alpha = afterStep(all, alpha, steepening * dt, dt).alpha;
    const target = shockValue(all[0], steepening);
    expectClose(alpha - target, (2 - target) / Math.E, 0.005);
  });
});

describe('the coefficient of conduction', () => {
  const bowl = (curvature) =>
    lattice(([x]) => ({ mass: 3, energy: 4 + 0.5 * curvature * x ** 2 }), { reach: 4 });
  const afterStep = (all, conduction, dt) =>
    runPass('gradients', { ...all[0], conduction }, all.slice(1), dt).conduction;

  test('grows at H ∇²u / √u', () => {
    const all = bowl(0.3);
    expectClose(afterStep(all, 0, 0.01) / 0.01, (all[0].support * 0.3) / Math.sqrt(4), 0.02);
  });

  test('decays at v_sig / H', () => {
    const all = bowl(0);
    const rate = (2 * all[0].soundSpeed) / all[0].support;
    expectClose((0.5 - afterStep(all, 0.5, 0.01)) / 0.01, 0.5 * rate);
  });

  test('stays at 0 in gas with no heat, as α stays put', () => {
    const [i] = lattice(() => ({ energy: 0 }));
    expect([i.conduction, i.alpha]).toEqual([0, 0.1]);
  });

  test('is never negative', () => expect(afterStep(bowl(-0.1), 0, 1)).toBe(0));

  test.each([0, 1])('is held down by a shock at or next to the particle (%i)', (shocked) => {
    const all = bowl(1);
    all[shocked].alpha = 1.5;
    expectClose(afterStep(all, 0, 100), 1 - 1.5 / 2);
  });
});

describe('a pair', () => {
  const slope = model.smoothing.slope(1, 1 / 2);

  /** With the grad-h factor f at both ends, and less what it would be with no dissipation. */
  function dissipation(coefficients, w, f) {
    const ends = (given) => [
      particle({ density: 2, gradH: 3 * (1 - f), alpha: 0, ...given[0] }),
      particle({
        ...{ position: [1, 0], velocity: [w, 0], mass: 3, energy: 5 },
        ...{ gradH: 1 - f, alpha: 0, ...given[1] },
      }),
    ];
    const [on, off] = [coefficients, []].map(ends).map(([i, j]) => ratesOf(i, [j]).heating);
    return on - off;
  }
  const conducted = (w, f) => dissipation([{ conduction: 0.2 }, { conduction: 0.9 }], w, f);
  const viscous = (f) => dissipation([{ alpha: 1 }, { alpha: 1 }], -1, f);

  test.each([0, 2, -2])('receding at %d conducts heat to its colder end', (w) => {
    const [Pi, Pj] = [4 / 3, 10 / 3];
    const coefficient = (0.2 * Pi + 0.9 * Pj) / (Pi + Pj);
    const speed = 0.5 * (Math.sqrt((2 * (Pj - Pi)) / (2 + 1)) + Math.abs(w));
    expectClose(conducted(w, 1), 3 * coefficient * speed * (5 - 1) * -(slope / 2 + slope / 1));
  });

  test.each([
    [0.5, 0.5],
    [-2, 0],
    [50, 3],
  ])('with f = %d dissipates %d times as much', (f, factor) => {
    expectClose(conducted(0, f), factor * conducted(0, 1));
    expectClose(viscous(f), factor * viscous(1));
  });
});
