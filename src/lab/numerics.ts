/** Roots, quadrature and caching: the plain numerics that the parts share. */

export const indices = (count: number): number[] => Array.from({ length: count }, (_, k) => k);

/** From `first` to `last`, both included. */
export const span = (first: number, last: number): number[] =>
  indices(last - first + 1).map((k) => first + k);

/** The least and the greatest value. Unlike `Math.min(...values)` it takes any length. */
export function rangeOf(values: ArrayLike<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let k = 0; k < values.length; k++) {
    low = Math.min(low, values[k]);
    high = Math.max(high, values[k]);
  }
  return [low, high];
}

export const largest = (values: ArrayLike<number>): number => rangeOf(values)[1];
export const smallest = (values: ArrayLike<number>): number => rangeOf(values)[0];

/** Gives 0 for a number that is mere round-off beside `values`, and any other as it is. */
export function withoutRoundOff(values: ArrayLike<number>): (value: number) => number {
  const [low, high] = rangeOf(values);
  const roundOff = 1e-12 * Math.max(-low, high);
  return (value) => (Math.abs(value) > roundOff ? value : 0);
}

/** Whether a ratio of jumps lies in a closed range. Plain data put it on the ends, but for rounding. */
export const isWithin = (ratio: number, low: number, high: number): boolean =>
  ratio >= low - 1e-9 && ratio <= high + 1e-9;

/** Where `f` changes sign between `a` and `b`, be it at a root or at a jump. */
export function bisect(f: (x: number) => number, a: number, b: number, halvings = 56): number {
  const isNegativeAtA = f(a) < 0;
  for (let k = 0; k < halvings; k++) {
    const middle = (a + b) / 2;
    if (f(middle) < 0 === isNegativeAtA) a = middle;
    else b = middle;
  }
  return (a + b) / 2;
}

/** Three-point Gauss quadrature on [0, 1]. */
export const gaussPoints = [
  { at: 0.5 - Math.sqrt(0.15), weight: 5 / 18 },
  { at: 0.5, weight: 8 / 18 },
  { at: 0.5 + Math.sqrt(0.15), weight: 5 / 18 },
];

/** The mean of a smooth `f` over (a, b), by that rule on equal panels. */
export function gaussMean(f: (x: number) => number, a: number, b: number, panels: number): number {
  let total = 0;
  for (let panel = 0; panel < panels; panel++) {
    for (const { at, weight } of gaussPoints)
      total += weight * f(a + ((panel + at) * (b - a)) / panels);
  }
  return total / panels;
}

/** The mean of `f` over (a, b) by adaptive Simpson's rule, which closes in on jumps. */
export function meanOf(f: (x: number) => number, a: number, b: number): number {
  const simpson = (left: number, middle: number, right: number): number =>
    (left + 4 * middle + right) / 6;
  // A function that is all round-off would never settle.
  let budget = 400;
  function refine(from: number, to: number, known: number[]): number {
    const [left, middle, right] = known;
    const [first, third] = [f(0.75 * from + 0.25 * to), f(0.25 * from + 0.75 * to)];
    const coarse = simpson(left, middle, right);
    const fine = (simpson(left, first, middle) + simpson(middle, third, right)) / 2;
    const size = Math.abs(left) + Math.abs(middle) + Math.abs(right);
    const error = (Math.abs(fine - coarse) * (to - from)) / (b - a);
    if (!(error > 1e-10 * size) || budget-- <= 0) return fine + (fine - coarse) / 15;
    const centre = (from + to) / 2;
    const halves = [
      refine(from, centre, [left, first, middle]),
      refine(centre, to, [middle, third, right]),
    ];
    return (halves[0] + halves[1]) / 2;
  }
  // Just inside, so that a jump on a face belongs to neither cell.
  const inset = 1e-10 * (b - a);
  return refine(a, b, [f(a + inset), f((a + b) / 2), f(b - inset)]);
}

/** Remembers `compute` for the cells or faces of a mesh of `count` cells, and its ghosts. */
export function cached<T>(count: number, compute: (j: number) => T): (j: number) => T {
  const ghosts = 32;
  const known = new Array<T | undefined>(count + 2 * ghosts);
  return (j) => (known[j + ghosts] ??= compute(j));
}

/** Uniform in [−1, 1), and the same on every machine (Park and Miller's generator). */
export function seededRandom(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = (seed * 7919 + 104729) % modulus;
  return () => (2 * (state = (state * 48271) % modulus)) / modulus - 1;
}
