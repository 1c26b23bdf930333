import { positivePart, type Kernel } from './kernel.ts';

export const cubicSpline: Kernel = {
  summary: 'Cubic B-spline: cheap, and sharp at shocks',
  defaultEta: 1.2348,
  shape: (dimension) => ({
    normalisation: [8 / 3, 80 / (7 * Math.PI), 16 / Math.PI][dimension - 1],
    supportRatioSquared: [3, 98 / 31, 10 / 3][dimension - 1],
    w: (q) => positivePart(1 - q) ** 3 - 4 * positivePart(1 / 2 - q) ** 3,
    dw: (q) => -3 * positivePart(1 - q) ** 2 + 12 * positivePart(1 / 2 - q) ** 2,
  }),
};
