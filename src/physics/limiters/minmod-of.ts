/** The argument of smaller size if both have one sign, else 0. */
export const minmodOf = (a: number, b: number): number =>
  Math.max(0, Math.min(a, b)) + Math.min(0, Math.max(a, b));
