import { positivePart, type Kernel } from './kernel.ts';

export const wendlandC2: Kernel = {
  summary: 'Wendland C2: never pairs particles; good for smooth flow',
  defaultEta: 1.6,
  shape: (dimension) => ({
    normalisation: [5 / 4, 7 / Math.PI, 21 / (2 * Math.PI)][dimension - 1],
    supportRatioSquared: [21 / 8, 18 / 5, 15 / 4][dimension - 1],
    w: (q) =>
      dimension === 1
        ? positivePart(1 - q) ** 3 * (1 + 3 * q)
        : positivePart(1 - q) ** 4 * (1 + 4 * q),
    dw: (q) =>
      dimension === 1 ? -12 * q * positivePart(1 - q) ** 2 : -20 * q * positivePart(1 - q) ** 3,
  }),
};
