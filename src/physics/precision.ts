/**
 * `single` if the number `like` is held in float32, else `double`. Called directly, every number is
 * a float64; the compiler replaces this function with what it knows of `like`.
 */
export function tolerance(single: number, double: number, like: number): number {
  void [single, like];
  return double;
}
