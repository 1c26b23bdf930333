/**
 * `single` if the number `like` is held in float32, else `double`. Called directly, every number is
 * a float64; the compiler replaces this function with what it knows of `like`.
 */
export function tolerance(single: number, double: number, like: number): number {
  void [single, like];
  return double;
}

/** The same number, held in float64 from here on. */
export const widen = (value: number): number => value;

/** The number as pair arithmetic holds it: in `mixed` precision, compiled code rounds it to float32. */
export const narrow = (value: number): number => value;
