import { triple } from '../../simulation/extent.ts';
import { indices, type Layout } from './layout.ts';

/** Alternate rows are offset by half a spacing; alternate layers sit in each other's hollows. */
export const closePacked: Layout = {
  summary: 'hexagonal in 2D, hexagonal close-packed in 3D',
  rowDistance: [1, Math.sqrt(3) / 2, Math.sqrt(2 / 3)],
  period: [1, 2, 2],
  points: (rows, { dimension }) =>
    indices(rows).map(([i, j, k]) => {
      const place = [
        i + (dimension === 1 ? 1 / 2 : 1 / 4 + ((j + k) % 2) / 2),
        j + (dimension === 2 ? 1 / 2 : 1 / 3 + (k % 2) / 3),
        k + 1 / 2,
      ];
      return triple((axis) => (axis < dimension ? place[axis] / rows[axis] : 0));
    }),
};
