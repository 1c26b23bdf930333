import { positivePart, type Kernel } from './kernel.ts';

export const quarticSpline: Kernel = {
  summary: 'Quartic B-spline',
  defaultEta: 1.2348,
  shape: (dimension) => ({
    normalisation: [3125 / 768, 46875 / (2398 * Math.PI), 15625 / (512 * Math.PI)][dimension - 1],
    supportRatioSquared: [15 / 4, 38150 / 9759, 375 / 92][dimension - 1],
    w: (q) =>
      positivePart(1 - q) ** 4 -
      5 * positivePart(3 / 5 - q) ** 4 +
      10 * positivePart(1 / 5 - q) ** 4,
    dw: (q) =>
      -4 * positivePart(1 - q) ** 3 +
      20 * positivePart(3 / 5 - q) ** 3 -
      40 * positivePart(1 / 5 - q) ** 3,
  }),
};
