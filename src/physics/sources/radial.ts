import { norm, scale, type Vector } from '../vector.ts';
import { fromCentre, type CentredValues } from './centre.ts';
import { cuspWidth } from './orbit-step.ts';
import type { Source } from './source.ts';

export const radial: Source<CentredValues<'src_const_acc_r'>> = {
  summary: 'An acceleration of one size everywhere, along the line from the centre',
  parameters: {
    src_const_acc_r: { meaning: 'Acceleration away from the centre', default: 0 },
  },
  needs: () => ['centre'],
  terms(values, box) {
    const g = values.src_const_acc_r;
    const offsetOf = fromCentre(values, box);
    const distance = (position: Vector): number => norm(offsetOf(position));
    const gravity = (position: Vector): Vector =>
      scale(distance(position) > 0 ? g / distance(position) : 0, offsetOf(position));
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
