import { norm, scale, subtract } from '../vector.ts';
import type { Source } from './source.ts';

export const radial: Source = {
  summary: 'An acceleration of one size everywhere, along the line from the centre of the box',
  parameters: {
    src_const_acc_r: { meaning: 'Acceleration away from the centre of the box', default: 0 },
  },
  terms: (values, centre) => ({
    gravity(position) {
      const offset = subtract(position, centre);
      const distance = norm(offset);
      return scale(distance > 0 ? values.src_const_acc_r / distance : 0, offset);
    },
  }),
};
