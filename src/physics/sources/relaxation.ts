/** Steps of any length for linear decay (Arora 1996). */

/** y after dt under dy/dt = forcing − (y − target) / timescale. Exact for a steady forcing. */
export const relax = (
  y: number,
  target: number,
  forcing: number,
  timescale: number,
  dt: number,
): number => y - Math.expm1(-dt / timescale) * (target - y + timescale * forcing);

/**
 * The weight μ of the new time level that makes a step of z decay times exact. It rises from 1/2
 * (the trapezoidal rule) to 1 (backward Euler). The closed form cancels at small z.
 */
export const implicitWeight = (z: number): number =>
  z < 0.1 ? 1 / 2 + z / 12 - z ** 3 / 720 + z ** 5 / 30240 : -1 / Math.expm1(-z) - 1 / z;
