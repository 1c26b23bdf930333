/** Entropy solutions of scalar laws. */
import { bisect, indices, meanOf, rangeOf } from '../numerics.ts';
import type { InitialData } from './law.ts';
import { convexity, monotonePieces, type ScalarFlux, speedRange, tilted } from './scalar-flux.ts';

export type ScalarSolution = (x: number, time: number) => number;

const samples = 2048;

/** Known for one jump under any flux, and for any data under a convex or concave flux. */
export function scalarSolution(law: ScalarFlux, data: InitialData): ScalarSolution | undefined {
  const { jump, domain } = data;
  if (jump) return (x, time) => riemannFan(law, jump.left[0], jump.right[0], (x - jump.at) / time);

  const initial = (x: number): number => data.at(x)[0];
  const spacing = (domain[1] - domain[0]) / samples;
  const [low, high] = rangeOf(indices(samples).map((k) => initial(domain[0] + k * spacing)));
  const [slowest, fastest] = speedRange(law, low, high);
  if (slowest === fastest) return (x, time) => initial(x - fastest * time);
  const sign = convexity(law, low, high);
  if (sign === 0) return undefined;

  // Hopf and Lax: of the characteristics that reach (x, t), the one of least action survives.
  const integral = integralOf(initial, data);
  const margin = 1e-3 * (high - low);
  return (x, time) => {
    const foot = (u: number): number => x - time * law.speed(u);
    const mismatch = (u: number): number => u - initial(foot(u));
    const action = (u: number): number =>
      sign * (integral(foot(u)) + time * (u * law.speed(u) - law.f(u)));
    const periods = (time * (fastest - slowest)) / (domain[1] - domain[0]);
    const arrivals = risingZeros(mismatch, low - margin, high + margin, 64 * Math.ceil(periods));
    return arrivals.reduce((best, u) => (action(u) < action(best) ? u : best));
  };
}

/** Osher's formula: u(ξ) makes f(u) − ξu least between the states if they rise, else greatest. */
function riemannFan(law: ScalarFlux, left: number, right: number, xi: number): number {
  const moving = tilted(law, -xi, 0);
  const cost = (u: number): number => Math.sign(right - left) * moving.f(u);
  return monotonePieces(moving, left, right).reduce((best, u) => (cost(u) < cost(best) ? u : best));
}

function risingZeros(g: (u: number) => number, from: number, to: number, parts: number): number[] {
  const points = indices(parts + 1).map((k) => from + (k * (to - from)) / parts);
  const isNegative = points.map((u, k) => k === 0 || (k < parts && g(u) < 0));
  return indices(parts)
    .filter((k) => isNegative[k] && !isNegative[k + 1])
    .map((k) => bisect(g, points[k], points[k + 1]));
}

/** ∫ f from the left end of the domain to any x on the line. */
function integralOf(f: (x: number) => number, data: InitialData): (x: number) => number {
  const [from, to] = data.domain;
  const over = (a: number, b: number): number => (b - a) * meanOf(f, a, b);
  const node = (k: number): number => from + (k * (to - from)) / samples;
  const table = [0];
  return (x) => {
    // Only a shock calls for the table.
    for (let k = table.length; k <= samples; k++)
      table.push(table[k - 1] + over(node(k - 1), node(k)));
    const periods = data.isPeriodic ? Math.floor((x - from) / (to - from)) : 0;
    const y = x - periods * (to - from);
    const k = Math.max(0, Math.min(samples, Math.floor((samples * (y - from)) / (to - from))));
    return periods * table[samples] + table[k] + over(node(k), y);
  };
}
