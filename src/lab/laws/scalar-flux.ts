/** The f of u_t + f(u)_x = 0, and what the schemes ask of it on an interval. */
import { bisect, gaussMean } from '../numerics.ts';

export interface ScalarFlux {
  f(u: number): number;
  /** f′ */
  speed(u: number): number;
  /** f″ */
  curvature(u: number): number;
  /** Φ, with Φ′ = f. */
  antiderivative(u: number): number;
  /** The zeros of f″ and f‴ in (low, high), rising. f′ and f″ are monotone between them. */
  turningPoints?(low: number, high: number): number[];
}

/** The ends of the interval between a and b and the turning points in it, rising. */
function corners(law: ScalarFlux, a: number, b: number): number[] {
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  const inside = law.turningPoints?.(low, high);
  return inside?.length ? [low, ...inside, high] : [low, high];
}

/** The ends of the interval and the sonic points in it, rising. f is monotone between them. */
export function monotonePieces(law: ScalarFlux, a: number, b: number): number[] {
  const points = corners(law, a, b);
  for (let k = points.length - 1; k > 0; k--) {
    if (law.speed(points[k - 1]) * law.speed(points[k]) < 0) {
      points.splice(k, 0, bisect(law.speed, points[k - 1], points[k]));
    }
  }
  return points;
}

function rangeOver(g: (u: number) => number, points: number[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const u of points) {
    const value = g(u);
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}

export const fluxRange = (law: ScalarFlux, a: number, b: number): [number, number] =>
  rangeOver(law.f, monotonePieces(law, a, b));

export const speedRange = (law: ScalarFlux, a: number, b: number): [number, number] =>
  rangeOver(law.speed, corners(law, a, b));

export const curvatureRange = (law: ScalarFlux, a: number, b: number): [number, number] =>
  rangeOver(law.curvature, corners(law, a, b));

/** max |f′| between a and b. */
export function greatestSpeed(law: ScalarFlux, a: number, b: number): number {
  const [low, high] = speedRange(law, a, b);
  return Math.max(-low, high);
}

/** 1 if f is convex or linear between a and b, −1 if concave, 0 if neither. */
export function convexity(law: ScalarFlux, a: number, b: number): number {
  const [low, high] = curvatureRange(law, a, b);
  return low >= 0 ? 1 : high <= 0 ? -1 : 0;
}

/** Whether a difference quotient between l and r would be mostly round-off. */
export const areClose = (l: number, r: number): boolean =>
  Math.abs(r - l) <= 1e-8 * Math.max(Math.abs(l), Math.abs(r), 1e-100);

/** The speed of a jump, (f(r) − f(l))/(r − l). */
export const jumpSpeed = (law: ScalarFlux, l: number, r: number): number =>
  areClose(l, r) ? law.speed((l + r) / 2) : (law.f(r) - law.f(l)) / (r - l);

/**
 * The mean of f″ for which the area between f and its chord is curvature · (r − l)³/12. Taken from
 * Φ instead, that area would cancel to round-off across a small jump.
 */
export function chordCurvature(law: ScalarFlux, l: number, r: number): number {
  const weighted = (t: number): number => 6 * t * (1 - t) * law.curvature(l + t * (r - l));
  return gaussMean(weighted, 0, 1, Math.min(32, 1 + Math.floor(16 * Math.abs(r - l))));
}

/** The flux f(u) + slope · (u − pivot). */
export function tilted(law: ScalarFlux, slope: number, pivot: number): ScalarFlux {
  return {
    ...law,
    f: (u) => law.f(u) + slope * (u - pivot),
    speed: (u) => law.speed(u) + slope,
    antiderivative: (u) => law.antiderivative(u) + (slope * (u - pivot) ** 2) / 2,
  };
}
