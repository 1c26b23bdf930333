/**
 * How a pass spreads work over SIMD lanes. These are the meanings of a direct call, which has one
 * lane; the compiler replaces each with its four-lane form.
 */

/**
 * Counts from `start` up to `end`, four at a time. Everything computed from the count is per lane.
 * `padded` promises that counting up to three past the end does no harm, which saves masking them.
 */
export function* lanes(
  start: number,
  end: number,
  options?: { padded: boolean },
): Generator<number> {
  void options;
  for (let index = start; index < end; index++) yield index;
}

/** Whether the condition holds in any lane, for decisions that all lanes take together. */
export const any = (condition: boolean): boolean => condition;

/** The sum over the lanes. */
export const total = (value: number): number => value;

/** The smallest value in any lane. Of integers, it may bound a loop or be stored in one place. */
export const least = (value: number): number => value;

/** The same, but lanes that a branch has left out count too. They still load, so it bounds a read. */
export const leastInAllLanes = (value: number): number => value;

/** The largest value in any lane, likewise. */
export const greatest = (value: number): number => value;

/**
 * Adds the values to keep to the end of a list, in order, and gives its new length. May overwrite
 * the four entries after the new end.
 */
export function append(
  list: { [index: number]: number },
  length: number,
  value: number,
  keep: boolean,
): number {
  if (keep) list[length] = value;
  return keep ? length + 1 : length;
}

/** floor(log2(x)), exactly, for a positive normal number. */
export function binaryExponent(x: number): number {
  const estimate = Math.floor(Math.log2(x));
  return 2 ** estimate > x ? estimate - 1 : estimate;
}

/** 2^n, for a whole n that gives a normal number. */
export const powerOfTwo = (n: number): number => 2 ** n;
