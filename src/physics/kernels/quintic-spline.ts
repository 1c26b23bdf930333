import { positivePart, type Kernel } from './kernel.ts';

export const quinticSpline: Kernel = {
  summary: 'Quintic B-spline',
  defaultEta: 1.2348,
  shape: (dimension) => ({
    normalisation: [243 / 40, 15309 / (478 * Math.PI), 2187 / (40 * Math.PI)][dimension - 1],
    supportRatioSquared: [9 / 2, 12906 / 2771, 135 / 28][dimension - 1],
    w: (q) =>
      positivePart(1 - q) ** 5 -
      6 * positivePart(2 / 3 - q) ** 5 +
      15 * positivePart(1 / 3 - q) ** 5,
    dw: (q) =>
      -5 * positivePart(1 - q) ** 4 +
      30 * positivePart(2 / 3 - q) ** 4 -
      75 * positivePart(1 / 3 - q) ** 4,
  }),
};
