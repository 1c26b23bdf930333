import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { kernels } from '../../src/physics/kernels/index.ts';

const sphereArea = [2, 2 * Math.PI, 4 * Math.PI];

/** Simpson's rule on [0, 1], with nodes on every spline's knots. */
function integrate(f) {
  const n = 3000;
  let sum = f(0) + f(1);
  for (let i = 1; i < n; i++) sum += (i % 2 ? 4 : 2) * f(i / n);
  return sum / (3 * n);
}

const cases = Object.keys(kernels).flatMap((name) => [1, 2, 3].map((d) => [name, d]));

describe.each(cases)('%s in %iD', (name, d) => {
  const { normalisation, supportRatioSquared, w, dw } = kernels[name].shape(d);
  const moment = (power) =>
    normalisation * sphereArea[d - 1] * integrate((q) => w(q) * q ** (d - 1 + power));

  test('integrates to 1', () => expect(moment(0)).toBeCloseTo(1, 11));

  test('has h equal to twice its standard deviation', () =>
    expect((4 / d) * moment(2) * supportRatioSquared).toBeCloseTo(1, 11));

  test('falls from a flat top, with the stated derivative', () => {
    expect(dw(0)).toBeCloseTo(0, 13);
    const property = fc.property(fc.integer({ min: 1, max: 999 }), (i) => {
      const q = i / 1000;
      expect(dw(q)).toBeLessThan(0);
      expect(dw(q)).toBeCloseTo((w(q + 1e-6) - w(q - 1e-6)) / 2e-6, 8);
    });
    fc.assert(property, { seed: 1 });
  });

  test('is exactly zero from the edge of its support on', () => {
    for (const q of [1, 1.5, 1e6]) expect(Math.abs(w(q)) + Math.abs(dw(q))).toBe(0);
  });
});
