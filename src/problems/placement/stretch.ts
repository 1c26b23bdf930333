/**
 * Moves evenly spread points so that their number density follows a given density: x by the mass
 * to its left, then y by the mass below it at that x, then z (the Knothe-Rosenblatt map).
 */
import { InputError } from '../../core/errors.ts';
import type { Triple } from '../../core/state.ts';
import { triple } from '../../simulation/extent.ts';
import { product } from './layout.ts';

export interface Stretch {
  meanDensity: number;
  /** From the unit cube onto itself. */
  move(point: Triple): Triple;
}

/** `density` is a function on the unit cube, sampled at the centres of `bins`. */
export function stretchFor(density: (point: Triple) => number, bins: Triple): Stretch {
  // With z varying fastest, every slab and every column is one range of a single running sum.
  const strides = [bins[1] * bins[2], bins[2], 1];
  const massBefore = new Float64Array(product(bins) + 1);
  for (let i = 0; i < product(bins); i++) {
    const centre = triple((k) => ((Math.floor(i / strides[k]) % bins[k]) + 0.5) / bins[k]);
    massBefore[i + 1] = massBefore[i] + density(centre);
  }
  const total = massBefore[product(bins)];
  if (!(total > 0)) throw new InputError('The density is 0 everywhere.');

  function move(point: Triple): Triple {
    let start = 0;
    return triple((axis) => {
      const upTo = (bin: number): number => massBefore[start + bin * strides[axis]];
      const target = upTo(0) + point[axis] * (upTo(bins[axis]) - upTo(0));
      let [low, high] = [0, bins[axis]];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (upTo(middle) <= target) low = middle;
        else high = middle;
      }
      const share = (target - upTo(low)) / (upTo(high) - upTo(low));
      start += low * strides[axis];
      return bins[axis] === 1 ? point[axis] : (low + share) / bins[axis];
    });
  }
  return { meanDensity: total / product(bins), move };
}
