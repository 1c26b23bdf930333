/** The faces between meshless particles. */
import { describe, test } from 'vitest';
import { faceRules } from '../../../src/particles/modules/hydro/meshless/faces/index.ts';
import { addScaled, norm, scale, subtract, sum, vector } from '../../../src/physics/vector.ts';
import { expectClose, pairOf, setUp } from './harness.ts';

const diagonal = (...values) => values.map((value, p) => values.map((_, q) => (p === q) * value));

describe("Vila's faces", () => {
  const { model, particle, lattice, ratesOf } = setUp('MFM');
  const { w, slope } = model.smoothing;
  const area = (first, second) => {
    const i = particle({ inverseMoments: first, volume: 2 });
    const j = particle({ position: [0, 1], inverseMoments: second, volume: 3, support: 4 });
    return faceRules.VILA(model).area(i, pairOf(i, j));
  };

  test('give the force −V∇P of a linear pressure', () => {
    const all = lattice(([x, y]) => ({ energy: 9 + 0.3 * x - 0.6 * y }), { reach: 5 });
    expectClose(ratesOf(all[0], all).force, [-0.2, 0.4], 1e-6);
  });

  test('take a share from each end', () => {
    expectClose(area(diagonal(1, 5), diagonal(1, 7)), [0, 2 * w(1 / 2) * 5 + 3 * w(1 / 4) * 7]);
  });

  test.each([
    ['the first end has no matrix', diagonal(0, 0), diagonal(1, 1)],
    ['the second has none', diagonal(1, 1), diagonal(0, 0)],
    ['they would point backwards', diagonal(1, -1), diagonal(1, -1)],
  ])("are SPH's if %s", (_, first, second) => {
    expectClose(area(first, second), [0, -(4 * slope(1, 1 / 2) + 9 * slope(1, 1 / 4))]);
  });
});

test("Ivanova's faces are V_i ∇ψ_j(x_i) − V_j ∇ψ_i(x_j), by finite differences", () => {
  const { model, lattice } = setUp('MFM', { faces: 'IVANOVA' });
  const all = lattice(() => ({}), { jitter: 0.3 });
  const share = (at, of) => {
    const W = (x, p) => model.smoothing.value(norm(subtract(p.position, x)), at.inverseSupport);
    const psi = (x) => W(x, of) / sum(all.map((p) => W(x, p)));
    return diagonal(1, 1).map((axis) => {
      const [before, after] = [-1e-5, 1e-5].map((dx) => psi(addScaled(at.position, dx, axis)));
      return (at.volume * (after - before)) / 2e-5;
    });
  };
  const [i, j] = all;
  const area = faceRules.IVANOVA(model).area(i, pairOf(i, j));
  expectClose(area, subtract(share(i, j), share(j, i)), 1e-6);
});

test.each([2, 3])('in %iD a face is at most four sides of its smaller particle', (dimension) => {
  const { model, particle, exchange } = setUp('MFM', { dimension });
  const position = vector(dimension, (axis) => (axis === 0 ? 1 : 0));
  const small = particle({ support: 1.5 });
  const large = particle({ position, support: 300, volume: 1e9 });
  const side = (1.5 / (model.smoothing.supportRatio * model.eta)) ** (dimension - 1);
  const push = scale(4 * side * small.pressure, position);
  expectClose(exchange(small, large).toJ.momentum, push);
  expectClose(exchange(large, small).toI.momentum, push);
});

test('in 1D a face has no such bound', () => {
  const { model, particle, exchange } = setUp('MFM', { dimension: 1 });
  const [i, j] = [0, 1].map((x) => particle({ position: [x], inverseMoments: [[100]] }));
  expectClose(exchange(i, j).toJ.momentum, 200 * model.smoothing.w(1 / 2) * i.pressure);
});

test.each(['MFM', 'MFV'])('in %s nothing passes a face of no area', (name) => {
  const { particle, exchange } = setUp(name);
  const { toI } = exchange(particle(), particle({ position: [2, 0], energy: 5 }));
  expectClose(toI, Array(name === 'MFM' ? 3 : 4).fill(0));
});
