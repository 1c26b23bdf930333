/** Error norms as plain means over particles or cells, with no weight for mass or volume. */
import { norm } from '../physics/vector.ts';
import type { Primitive } from '../problems/problem.ts';
import type { Geometry } from '../problems/solutions/geometry.ts';
import type { Sample } from '../problems/solutions/samples.ts';

export const normFields = ['density', 'velocity', 'pressure'] as const;
export type NormField = (typeof normFields)[number];

export type FieldErrors = Record<NormField, number>;
export type ErrorNorms = Record<'l1' | 'l2' | 'linf', FieldErrors>;

interface Pair {
  sample: Sample;
  exact: Primitive;
}

/** The velocity's is that of the geometry's component, or else the length of the vector's. */
export function errorsIn({ sample, exact }: Pair, geometry?: Geometry): Partial<FieldErrors> {
  const { position, velocity } = sample;
  const velocityError = geometry
    ? geometry.component(position, velocity) - geometry.component(position, exact.velocity)
    : norm(velocity.map((v, axis) => v - exact.velocity[axis]));
  return {
    density: sample.density - exact.density,
    // A vacuum has no velocity.
    velocity: exact.density > 0 ? velocityError : undefined,
    pressure: sample.pressure - exact.pressure,
  };
}

export function errorNorms(pairs: readonly Pair[], geometry?: Geometry): ErrorNorms {
  const errors = pairs.map((pair) => errorsIn(pair, geometry));
  const sizes = normFields.map((name) =>
    errors
      .map((error) => error[name])
      .filter((error) => error !== undefined)
      .map(Math.abs),
  );
  const perField = (normOf: (sizes: number[]) => number): FieldErrors =>
    Object.fromEntries(normFields.map((name, k) => [name, normOf(sizes[k])])) as FieldErrors;
  return {
    l1: perField(mean),
    l2: perField((sizes) => Math.sqrt(mean(sizes.map((size) => size * size)))),
    linf: perField((sizes) => sizes.reduce((largest, size) => Math.max(largest, size), 0)),
  };
}

export const mean = (values: readonly number[]): number =>
  values.reduce((total, value) => total + value, 0) / values.length;
