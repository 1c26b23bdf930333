/** What the spherical potentials share. Each gives only its profile. */
import { normSquared, scale, type Vector } from '../vector.ts';
import { cuspWidth } from './orbit-step.ts';
import type { SourceKey, SourceTerms } from './source.ts';

export interface Profile {
  /** Φ(r) */
  potential(r: number): number;
  /** dΦ/dr = GM(r)/r² */
  pull(r: number): number;
  /** The profile is taken at √(r² + softening²). */
  softening: number;
  /** The radius inside which the pull levels off, if it does. */
  cuspRadius?: number;
}

export const softeningKey = (of: string): SourceKey => ({
  meaning: `ε of ${of}, whose potential is taken at √(r² + ε²)`,
  default: 0,
  range: 'non-negative',
});

export function sphere(
  offsetOf: (position: Vector) => Vector,
  { potential, pull, softening, cuspRadius = 0 }: Profile,
): SourceTerms {
  const radius = (position: Vector): number =>
    Math.sqrt(normSquared(offsetOf(position)) + softening ** 2);
  const frequencySquaredAt = (r: number): number => (r > 0 ? pull(r) / r : 0);
  const gravity = (position: Vector): Vector =>
    scale(-frequencySquaredAt(radius(position)), offsetOf(position));
  return {
    gravity,
    potential: {
      gravity,
      value: (position) => potential(radius(position)),
      tide(position, spacing) {
        const length = Math.max(radius(position), cuspWidth * Math.min(spacing, cuspRadius));
        return { frequencySquared: frequencySquaredAt(length), length };
      },
    },
  };
}
