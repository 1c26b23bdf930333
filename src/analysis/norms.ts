/** Error norms as plain means over particles or cells, with no weight for mass or volume. */
import type { Primitive } from '../problems/problem.ts';
import type { Geometry } from '../problems/solutions/geometry.ts';
import type { Sample } from '../problems/solutions/samples.ts';

export const normFields = ['density', 'velocity', 'pressure'] as const;
export type NormField = (typeof normFields)[number];

export type FieldErrors = Record<NormField, number>;
export type ErrorNorms = Record<'l1' | 'l2' | 'linf', FieldErrors>;

export function errorNorms(
  pairs: readonly { sample: Sample; exact: Primitive }[],
  { component }: Geometry,
): ErrorNorms {
  const errors: Record<NormField, number[]> = {
    density: pairs.map(({ sample, exact }) => sample.density - exact.density),
    // A vacuum has no velocity.
    velocity: pairs
      .filter(({ exact }) => exact.density > 0)
      .map(
        ({ sample: { position, velocity }, exact }) =>
          component(position, velocity) - component(position, exact.velocity),
      ),
    pressure: pairs.map(({ sample, exact }) => sample.pressure - exact.pressure),
  };
  const perField = (norm: (sizes: number[]) => number): FieldErrors =>
    Object.fromEntries(
      normFields.map((name) => [name, norm(errors[name].map(Math.abs))]),
    ) as FieldErrors;
  return {
    l1: perField(mean),
    l2: perField((sizes) => Math.sqrt(mean(sizes.map((size) => size * size)))),
    linf: perField((sizes) => sizes.reduce((largest, size) => Math.max(largest, size), 0)),
  };
}

export const mean = (values: readonly number[]): number =>
  values.reduce((total, value) => total + value, 0) / values.length;
