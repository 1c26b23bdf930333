import type { Source } from './source.ts';

export const constant: Source = {
  summary: 'A uniform acceleration',
  parameters: {
    src_const_acc_x: { meaning: 'Acceleration along x', default: 0 },
    src_const_acc_y: { meaning: 'Acceleration along y', default: 0 },
    src_const_acc_z: { meaning: 'Acceleration along z', default: 0 },
  },
  terms: (values, centre) => ({
    gravity: () =>
      [values.src_const_acc_x, values.src_const_acc_y, values.src_const_acc_z].slice(
        0,
        centre.length,
      ),
  }),
};
