/** Particles made by a program. */
import { InputError } from '../core/errors.ts';
import type { Dimension, Particles } from '../core/state.ts';
import { triple } from './extent.ts';
import { limits } from './limits.ts';

/** One value for all particles, one for each, or a function of a particle's position. */
export type ScalarField = number | ArrayLike<number> | ((position: number[]) => number);

export interface ParticleRecipe {
  /** The sides of the box. Their number is the dimension. */
  size: readonly number[];
  /** The lower corner of the box; 0 by default. */
  origin?: readonly number[];
  positions: readonly (readonly number[])[];
  mass: ScalarField;
  /** At rest by default. */
  velocity?: readonly (readonly number[])[] | ((position: number[]) => readonly number[]);
  /** Per unit mass. Give this or `pressure`. */
  internalEnergy?: ScalarField;
  pressure?: ScalarField;
  tracers?: Record<string, ScalarField>;
  gamma?: number;
}

export function makeParticles(recipe: ParticleRecipe): Particles {
  const { size, origin = [], positions, velocity = () => [], gamma } = recipe;
  if (![1, 2, 3].includes(size.length)) throw new InputError('size must have 1, 2 or 3 sides.');
  const count = positions.length;
  const atEach = <T>(field: (position: number[]) => T): T[] =>
    positions.map((position) => field([...position]));
  const scalars = (field: ScalarField): Float64Array => {
    if (typeof field === 'number') return new Float64Array(count).fill(field);
    return Float64Array.from(typeof field === 'function' ? atEach(field) : field);
  };
  const optional = (field?: ScalarField): Float64Array | undefined =>
    field === undefined ? undefined : scalars(field);

  return {
    kind: 'particles',
    dimension: size.length as Dimension,
    box: { origin: triple((axis) => origin[axis] ?? 0), size: triple((axis) => size[axis] ?? 1) },
    time: 0,
    gamma,
    count,
    id: consecutiveIds(count),
    position: packVectors(positions),
    velocity: packVectors(typeof velocity === 'function' ? atEach(velocity) : velocity),
    mass: scalars(recipe.mass),
    internalEnergy: optional(recipe.internalEnergy),
    pressure: optional(recipe.pressure),
    tracers:
      recipe.tracers &&
      Object.fromEntries(Object.entries(recipe.tracers).map(([name, f]) => [name, scalars(f)])),
  };
}

function packVectors(vectors: readonly (readonly number[])[]): Float64Array {
  const packed = new Float64Array(3 * vectors.length);
  vectors.forEach((vector, row) => packed.set(vector.slice(0, 3), 3 * row));
  return packed;
}

export function consecutiveIds(count: number, first = 1): BigUint64Array {
  const words = new Uint32Array(2 * count);
  for (let row = 0; row < count; row++) {
    words[2 * row] = first + row;
    words[2 * row + 1] = (first + row) / 2 ** 32;
  }
  return new BigUint64Array(words.buffer);
}

export function requireParticleCount(count: number, source: string): void {
  if (count <= limits.particles) return;
  throw new InputError(
    `${source} has ${count} particles, and the limit for one process is ${limits.particles}. A larger run is split over MPI ranks.`,
  );
}
