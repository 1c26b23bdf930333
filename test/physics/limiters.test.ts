import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { limiters } from '../../src/physics/limiters/index.ts';

const jump = fc.integer({ min: -400, max: 400 }).map((i) => i / 100);
const forAllJumps = (check) => fc.assert(fc.property(jump, jump, check), { seed: 2, numRuns: 300 });

describe.each(Object.entries(limiters))('%s', (name, { difference }) => {
  test('keeps a straight line, and is finite at zeros', () => {
    expect(difference(0.3, 0.3)).toBeCloseTo(0.3, 15);
    expect(Math.abs(difference(0, 0))).toBe(0);
    expect([difference(0, 1), difference(1, 0), difference(1, -1)].every(Number.isFinite)).toBe(
      true,
    );
  });

  test('does not depend on the sign or the unit', () =>
    forAllJumps((upwind, local) => {
      const factor = -(2 ** -60);
      expect(difference(factor * upwind, factor * local) / factor).toBeCloseTo(
        difference(upwind, local),
        14,
      );
    }));

  if (name === 'NONE') return;
  test("stays in Sweby's TVD region", () =>
    forAllJumps((upwind, local) => {
      const bound = upwind * local > 0 ? 2 * Math.min(Math.abs(upwind), Math.abs(local)) : 0;
      expect(difference(upwind, local) * local).toBeGreaterThanOrEqual(0);
      expect(Math.abs(difference(upwind, local))).toBeLessThanOrEqual(bound * (1 + 1e-15));
    }));
});

test.each([
  ['MINMOD', (r) => Math.min(1, r)],
  ['SUPERBEE', (r) => Math.max(Math.min(1, 2 * r), Math.min(2, r))],
  ['VANLEER', (r) => (2 * r) / (1 + r)],
  ['MC', (r) => Math.min(2 * r, (1 + r) / 2, 2)],
  ['NONE', (r) => (1 + r) / 2],
])('%s is its φ(r), whichever jump is upwind', (name, phi) => {
  for (const r of [0.1, 0.4, 0.7, 1.5, 2.5, 9]) {
    expect(limiters[name].difference(r, 1)).toBeCloseTo(phi(r), 14);
    expect(limiters[name].difference(1, r)).toBeCloseTo(phi(r), 14);
  }
});
