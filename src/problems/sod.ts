/** Sod 1978: a rarefaction, a contact and a shock. */
import { twoStateProblem } from './two-state.ts';

export const sodStates = { left: [1, 0, 1], right: [0.125, 0, 0.1] } as const;

export const sod = twoStateProblem({
  summary: "Sod's shock tube",
  ...sodStates,
  gamma: 1.4,
  tmax: 0.2,
});

/** In 3D, 80 × 22 × 22 particles on the left and 40 × 11 × 11 on the right. */
export const sodPeriodic = twoStateProblem({
  summary: "Sod's states in a periodic box, so with two jumps, and gamma = 5/3",
  ...sodStates,
  gamma: 5 / 3,
  tmax: 0.2,
  length: 2,
  width: 0.275,
  ends: 'periodic',
  resolutions: { 1: 900, 2: 240, 3: 120 },
});
