import { dot, subtract } from '../vector.ts';
import type { Source } from './source.ts';

export const constant: Source = {
  summary: 'A uniform acceleration',
  parameters: {
    src_const_acc_x: { meaning: 'Acceleration along x', default: 0 },
    src_const_acc_y: { meaning: 'Acceleration along y', default: 0 },
    src_const_acc_z: { meaning: 'Acceleration along z', default: 0 },
  },
  terms({ src_const_acc_x, src_const_acc_y, src_const_acc_z }, { centre, size, periodic }) {
    const g = [src_const_acc_x, src_const_acc_y, src_const_acc_z].slice(0, centre.length);
    // Round a periodic axis gas falls for ever, so that part has no potential.
    const bounded = g.map((each, k) => (periodic[k] ? 0 : each));
    const lowestCorner = centre.map((x, k) => x + 0.5 * size[k] * Math.sign(g[k]));
    return {
      gravity: () => g,
      potential: {
        value: (position) => dot(bounded, subtract(lowestCorner, position)),
        gravity: () => bounded,
      },
    };
  },
};
