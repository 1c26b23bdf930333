/**
 * Checks a paper's tables. Expected figures come from the paper where it has them, and otherwise from
 * an independent implementation of the same formulas.
 */
import { expect, test } from 'vitest';
import { renderFigure } from '../../../src/analysis/plot/index.ts';
import { papers } from '../../../src/lab/papers/index.ts';
import { ours } from '../../../src/lab/papers/paper.ts';

type Expected = number | string | readonly [low: number, high: number] | undefined;

export const _ = undefined;
export const near = (value: number, by: number) => [value - by, value + by] as const;
export const below = (value: number) => [-Infinity, value] as const;
export const above = (value: number) => [value, Infinity] as const;
export const clean = below(1e-12);
export const cleanImplicit = below(1e-10);

interface Check {
  rows?: Record<string, Expected[]>;
  /** Relative, for the plain numbers in `rows`. */
  tolerance?: number;
  /** Absolute, for every figure that has a published one beside it. */
  published?: number;
  /** The verdict on each claim. */
  claims?: boolean[];
}

export function testPaper(name: string, tolerance: number, checks: Record<string, Check>) {
  const { experiments } = papers[name];
  for (const [id, check] of Object.entries(checks)) {
    test(`${name}: ${id}`, () => {
      const { rows, claims = [], panels } = experiments[id]();
      for (const [label, figures] of Object.entries(check.rows ?? {})) {
        const entries = rows.find((row) => row[0] === label)!.slice(1);
        figures.forEach((figure, k) => {
          if (figure === undefined) return;
          const where = `${label}, column ${k}`;
          if (typeof figure === 'string') return expect.soft(entries[k], where).toBe(figure);
          const [low, high] =
            typeof figure === 'number'
              ? near(figure, Math.abs(figure) * (check.tolerance ?? tolerance))
              : figure;
          expect.soft(ours(entries[k]), where).toBeGreaterThanOrEqual(low);
          expect.soft(ours(entries[k]), where).toBeLessThanOrEqual(high);
        });
      }
      for (const [label, ...entries] of check.published === undefined ? [] : rows) {
        for (const entry of entries) {
          if (typeof entry !== 'object') continue;
          expect
            .soft(Math.abs(entry.ours - entry.published!), label)
            .toBeLessThanOrEqual(check.published!);
        }
      }
      expect(claims.map(([, holds]) => holds)).toEqual(check.claims ?? []);
      if (panels) expect(renderFigure({ panels })).not.toContain('NaN');
    });
  }
}
