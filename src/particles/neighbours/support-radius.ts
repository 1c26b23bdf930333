/** The support radius H at which a particle has the wanted weight of neighbours. */
import { any, lanes, total } from '../../engine/lanes.ts';
import { tolerance } from '../../physics/precision.ts';
import { clamp } from '../../physics/vector.ts';
import type { Smoothing } from '../../physics/kernels/smoothing.ts';

export interface Solution {
  support: number;
  /** Σ w(r/H) there. */
  weight: number;
  /** Whether the root was found, or lies at the limit. */
  converged: boolean;
}

const mostIterations = 60;

/**
 * Solves Σ w(r/H) = target, which is h^d n = η^d, by Newton's method in a bracket. The first `count`
 * squared distances must hold all those below `limit`, and be padded with larger ones. If the root lies beyond, H is the limit.
 */
export function solveSupport(
  { w, dw }: Smoothing,
  distancesSquared: ArrayLike<number>,
  count: number,
  target: number,
  guess: number,
  limit: number,
): Solution {
  let [support, weight] = [Math.min(guess, limit), 0];
  let [low, high] = [0, Infinity];
  let [converged, iterations] = [false, 0];
  do {
    const inverseSupport = 1 / support;
    let [weights, moments] = [0, 0];
    for (const k of lanes(0, count, { padded: true })) {
      const q = Math.sqrt(distancesSquared[k]) * inverseSupport;
      weights += w(q);
      moments -= q * dw(q);
    }
    weight = total(weights);
    const short = weight < target;
    [low, high] = short ? [support, high] : [low, support];

    // Newton's method squares the error, so a small step is taken without being checked.
    const change = (target - weight) / total(moments);
    const isClose = Math.abs(change) < tolerance(2e-3, 1e-7, change);
    const atLimit = short && support >= limit;
    const newton = support * (1 + clamp(change, -0.5, 1));
    const next = isClose || (newton > low && newton < high) ? newton : 0.5 * (low + high);
    converged = atLimit || (isClose && next < limit);
    if (converged && !atLimit) weight = target;
    support = Math.min(next, limit);
    iterations += 1;
  } while (any(!converged) && iterations < mostIterations);
  return { support, weight, converged };
}
