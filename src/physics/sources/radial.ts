import { norm, scale, subtract, type Vector } from '../vector.ts';
import type { Source } from './source.ts';

/** In spacings of the gas: the step does not resolve the cusp at the centre more finely. */
const cuspWidth = 0.1;

export const radial: Source = {
  summary: 'An acceleration of one size everywhere, along the line from the centre of the box',
  parameters: {
    src_const_acc_r: { meaning: 'Acceleration away from the centre of the box', default: 0 },
  },
  terms({ src_const_acc_r: g }, { centre }) {
    const distance = (position: Vector): number => norm(subtract(position, centre));
    const gravity = (position: Vector): Vector =>
      scale(distance(position) > 0 ? g / distance(position) : 0, subtract(position, centre));
    return {
      gravity,
      potential: {
        gravity,
        value: (position) => -g * distance(position),
        tide(position, spacing) {
          const length = Math.max(distance(position), cuspWidth * spacing);
          return { frequencySquared: Math.abs(g) / length, length };
        },
      },
    };
  },
};
