import { positivePart, type Kernel } from './kernel.ts';

export const wendlandC4: Kernel = {
  summary: 'Wendland C4: smoother, for more neighbours',
  defaultEta: 1.65,
  shape: (dimension) => ({
    normalisation: [3 / 2, 9 / Math.PI, 495 / (32 * Math.PI)][dimension - 1],
    supportRatioSquared: [15 / 4, 33 / 7, 39 / 8][dimension - 1],
    w: (q) =>
      dimension === 1
        ? positivePart(1 - q) ** 5 * (1 + 5 * q + 8 * q ** 2)
        : positivePart(1 - q) ** 6 * (1 + 6 * q + (35 / 3) * q ** 2),
    dw: (q) =>
      dimension === 1
        ? -14 * q * (1 + 4 * q) * positivePart(1 - q) ** 4
        : -(56 / 3) * q * (1 + 5 * q) * positivePart(1 - q) ** 5,
  }),
};
