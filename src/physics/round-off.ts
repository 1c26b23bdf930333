import { tolerance } from './precision.ts';

/** What rounding may add to a difference of this size between far larger values. */
export const roundOffBeside = (difference: number): number =>
  tolerance(2e-4, 1e-9, difference) * Math.abs(difference);
