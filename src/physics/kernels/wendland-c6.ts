import { positivePart, type Kernel } from './kernel.ts';

export const wendlandC6: Kernel = {
  summary: 'Wendland C6: the smoothest, for the most neighbours',
  defaultEta: 1.7,
  shape: (dimension) => ({
    normalisation: [55 / 32, 78 / (7 * Math.PI), 1365 / (64 * Math.PI)][dimension - 1],
    supportRatioSquared: [39 / 8, 35 / 6, 6][dimension - 1],
    w: (q) =>
      dimension === 1
        ? positivePart(1 - q) ** 7 * (1 + 7 * q + 19 * q ** 2 + 21 * q ** 3)
        : positivePart(1 - q) ** 8 * (1 + 8 * q + 25 * q ** 2 + 32 * q ** 3),
    dw: (q) =>
      dimension === 1
        ? -6 * q * (3 + 18 * q + 35 * q ** 2) * positivePart(1 - q) ** 6
        : -22 * q * (1 + 7 * q + 16 * q ** 2) * positivePart(1 - q) ** 7,
  }),
};
