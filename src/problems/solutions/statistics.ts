/** Building blocks of the problems' measures. Each gives NaN if it has nothing to work on. */
import type { Range } from '../problem.ts';
import type { Sample } from './samples.ts';

type Quantity = (sample: Sample) => number;

export const totalOf = (samples: readonly Sample[], quantity: Quantity): number =>
  samples.reduce((total, sample) => total + quantity(sample), 0);

export const meanOf = (samples: readonly Sample[], quantity: Quantity): number =>
  totalOf(samples, quantity) / samples.length;

export const largestOf = (samples: readonly Sample[], quantity: Quantity): number =>
  samples.length > 0 ? samples.reduce((most, s) => Math.max(most, quantity(s)), -Infinity) : NaN;

export const within = (
  samples: readonly Sample[],
  coordinate: Quantity,
  [low, high]: Range,
): Sample[] => samples.filter((sample) => coordinate(sample) >= low && coordinate(sample) <= high);

export const xOf: Quantity = ({ position }) => position[0];
export const densityOf: Quantity = ({ density }) => density;

/**
 * The x at which a quantity passes `level`: the place of the sharp step that best tells the samples
 * above the level from those below. Scatter and ringing hardly move it.
 */
export function frontPosition(
  samples: readonly Sample[],
  quantity: Quantity,
  level: number,
  highSide: 'left' | 'right',
): number {
  const sorted = samples.toSorted((a, b) => xOf(a) - xOf(b));
  let [score, bestScore, best] = [0, 0, -1];
  for (const [i, sample] of sorted.entries()) {
    score += quantity(sample) > level === (highSide === 'left') ? 1 : -1;
    if (score > bestScore) [bestScore, best] = [score, i];
  }
  if (best < 0 || best === sorted.length - 1) return NaN;
  const [a, b] = [sorted[best], sorted[best + 1]];
  return xOf(a) + ((level - quantity(a)) / (quantity(b) - quantity(a))) * (xOf(b) - xOf(a));
}

/** Linear between the points (xs, ys), xs rising; constant beyond them. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  let [low, high] = [0, xs.length - 1];
  if (x <= xs[low]) return ys[low];
  if (x >= xs[high]) return ys[high];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  return ys[low] + ((x - xs[low]) / (xs[high] - xs[low])) * (ys[high] - ys[low]);
}
