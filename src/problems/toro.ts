/** The five tests in table 4.1 of Toro, "Riemann Solvers and Numerical Methods for Fluid Dynamics". */
import { sodStates } from './sod.ts';
import { twoStateProblem } from './two-state.ts';

const gamma = 1.4;

export const toro1 = twoStateProblem({
  summary: "Toro's test 1: Sod's tube, run a little longer",
  ...sodStates,
  gamma,
  tmax: 0.25,
});

export const toro2 = twoStateProblem({
  summary: "Toro's test 2, the 123 problem: two rarefactions that nearly open a vacuum",
  left: [1, -2, 0.4],
  right: [1, 2, 0.4],
  gamma,
  tmax: 0.15,
});

export const toro3 = twoStateProblem({
  summary: "Toro's test 3: a blast from the left",
  left: [1, 0, 1000],
  right: [1, 0, 0.01],
  gamma,
  tmax: 0.012,
});

export const toro4 = twoStateProblem({
  summary: "Toro's test 4: a blast from the right",
  left: [1, 0, 0.01],
  right: [1, 0, 100],
  gamma,
  tmax: 0.035,
});

export const toro5 = twoStateProblem({
  summary: "Toro's test 5: the shocks of tests 3 and 4 collide",
  left: [5.99924, 19.5975, 460.894],
  right: [5.99242, -6.19633, 46.095],
  gamma,
  tmax: 0.035,
});
