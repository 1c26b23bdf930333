/**
 * Cartesian expansions of Σ m/r (Dehnen 2002). k and l are multi-indices, so t^k is a product of three
 * powers and k! one of three factorials. Moments are Q_l = Σ m (x − z)^l / l! about the centre of mass z,
 * and a local expansion holds the derivatives F_k of Σ m/r at its own centre.
 */
import { add, normSquared, subtract, sum, vector, type Vector } from './vector.ts';

/** p: a moment l acts on a derivative k if |k| + |l| ≤ p. That is symmetric, and so keeps momentum. */
export const expansionOrder = 5;

const degreeOf = (k: Vector): number => sum(k);
const along = (axis: number, steps: number): Vector => vector(3, (d) => (d === axis ? steps : 0));
const upTo = (n: number): Vector => Array.from({ length: n + 1 }).map((_, k) => k);

/** By degree. */
const indices = upTo(expansionOrder).flatMap((n) =>
  upTo(n).flatMap((m) => upTo(m).map((z) => [n - m, m - z, z])),
);

/** There is no dipole about the centre of mass. A list of moments may also end after the mass. */
const momentIndices = indices.filter((l) => degreeOf(l) !== 1 && degreeOf(l) < expansionOrder);
/** Laplace's equation gives the other derivatives from these. */
const localIndices = indices.filter((k) => k[2] < 2);

export const zeroMoments = (): Vector => momentIndices.map(() => 0);
export const zeroLocal = (): Vector => localIndices.map(() => 0);

/** t^k / k! */
function powerOf(t: Vector, k: Vector): number {
  const axis = k.findIndex((n) => n > 0);
  return axis < 0 ? 1 : powerOf(t, subtract(k, along(axis, 1))) * (t[axis] * (1 / k[axis]));
}

/** In `localIndices`, where degree n has 2n + 1 entries. */
const placeOf = (k: Vector): number => degreeOf(k) ** 2 + Math.max(0, 2 * k[1] + 3 * k[2] - 1);

/** Any derivative of a harmonic function, from those with k_z < 2. */
function harmonic(known: Vector, k: Vector): number {
  if (k[2] < 2) return known[placeOf(k)];
  const lower = subtract(k, along(2, 2));
  return -(harmonic(known, add(lower, along(0, 2))) + harmonic(known, add(lower, along(1, 2))));
}

/** ∂^k of weight / |R|, by the recurrence of McMurchie and Davidson (1978). */
function derivativesAt(R: Vector, weight: number): Vector {
  const inverseSquare = 1 / normSquared(R);
  /** (d / R dR)ⁿ of weight / R */
  const radial = (n: number): number =>
    n === 0 ? weight * Math.sqrt(inverseSquare) : (1 - 2 * n) * inverseSquare * radial(n - 1);
  function derivative(k: Vector, n: number): number {
    const axis = k.findLastIndex((each) => each > 0);
    if (axis < 0) return radial(n);
    const first = R[axis] * derivative(subtract(k, along(axis, 1)), n + 1);
    if (k[axis] === 1) return first;
    return first + (k[axis] - 1) * derivative(subtract(k, along(axis, 2)), n + 1);
  }
  return localIndices.map((k) => derivative(k, 0));
}

/** The moments about a centre from which their own lies at t. */
export const shiftedMoments = (moments: Vector, t: Vector): Vector =>
  momentIndices.map((l) =>
    sum(
      moments.flatMap((Q, n) => {
        const k = subtract(l, momentIndices[n]);
        return Math.min(...k) < 0 ? [] : Q * powerOf(t, k);
      }),
    ),
  );

/** F_k = Σ (−1)^|l| Q_l ∂^(k+l) (weight / R), at R from the centre of the moments. */
export function localExpansion(moments: Vector, R: Vector, weight = 1): Vector {
  const derivatives = derivativesAt(R, weight);
  const signed = moments.map((Q, n) => (degreeOf(momentIndices[n]) % 2 === 0 ? Q : -Q));
  return localIndices.map((k) =>
    sum(
      signed.flatMap((Q, n) => {
        const index = add(k, momentIndices[n]);
        return degreeOf(index) > expansionOrder ? [] : Q * harmonic(derivatives, index);
      }),
    ),
  );
}

/** The same expansion about a point at t from its centre. */
export const shiftedLocal = (local: Vector, t: Vector): Vector =>
  localIndices.map((k) =>
    sum(
      indices
        .filter((l) => degreeOf(k) + degreeOf(l) <= expansionOrder)
        .map((l) => harmonic(local, add(k, l)) * powerOf(t, l)),
    ),
  );

/** Σ m/r and its gradient, which are −Φ and g where G = 1. */
export interface Attraction {
  depth: number;
  pull: Vector;
}

export const attractionOf = (local: Vector): Attraction => ({
  depth: local[0],
  pull: local.slice(1, 4),
});
