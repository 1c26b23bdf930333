import { padded, type Vector } from '../vector.ts';
import { fromCentre, type CentredValues } from './centre.ts';
import { pathThrough } from './orbit-step.ts';
import type { Source } from './source.ts';

type Values = CentredValues<'gravity_constant' | `src_disc_${'mass' | 'radius' | 'height'}`>;

/** Miyamoto and Nagai (1975). The disc lies in the x-y plane, and so does all gas in 1D and 2D. */
export const miyamotoNagai: Source<Values> = {
  summary: 'The disc of Miyamoto and Nagai: Φ = −GM / √(x² + y² + (a + √(z² + b²))²)',
  parameters: {
    src_disc_mass: { meaning: 'The mass M of the Miyamoto-Nagai disc', range: 'positive' },
    src_disc_radius: { meaning: 'Its scale length a', range: 'non-negative' },
    src_disc_height: { meaning: 'Its scale height b', range: 'positive' },
  },
  needs: () => ['centre', 'gravity_constant'],
  terms(values, box) {
    const GM = values.gravity_constant * values.src_disc_mass;
    const { src_disc_radius: a, src_disc_height: b } = values;
    const offsetOf = fromCentre(values, box);
    function distances(position: Vector): { zeta: number; D: number } {
      const [x, y, z] = padded(offsetOf(position));
      const zeta = Math.sqrt(z ** 2 + b ** 2);
      return { zeta, D: Math.sqrt(x ** 2 + y ** 2 + (a + zeta) ** 2) };
    }
    /** −g/x along each axis. The last is the largest. */
    function stiffness(position: Vector): Vector {
      const { zeta, D } = distances(position);
      return position.map((_, k) => (GM / D ** 3) * (k === 2 ? 1 + a / zeta : 1));
    }
    const gravity = (position: Vector): Vector =>
      offsetOf(position).map((x, k) => -stiffness(position)[k] * x);
    return {
      gravity,
      potential: {
        gravity,
        value: (position) => -GM / distances(position).D,
        tide(position, _, velocity) {
          const { zeta, D } = distances(position);
          return {
            frequencySquared: stiffness(position)[position.length - 1],
            length: Math.min(D, pathThrough(zeta, 2, velocity)),
          };
        },
      },
    };
  },
};
