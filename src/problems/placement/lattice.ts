import type { Triple } from '../../core/state.ts';
import { triple } from '../../simulation/extent.ts';
import { indices, type Layout, type LayoutContext } from './layout.ts';

export const lattice = {
  summary: 'the centres of square or cubic cells',
  rowDistance: [1, 1, 1],
  period: [1, 1, 1],
  points: (rows: Triple, { dimension }: LayoutContext): Triple[] =>
    indices(rows).map((index) =>
      triple((axis) => (axis < dimension ? (index[axis] + 0.5) / rows[axis] : 0)),
    ),
} satisfies Layout;
