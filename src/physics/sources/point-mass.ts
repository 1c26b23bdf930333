import { norm, scale, type Vector } from '../vector.ts';
import { fromCentre, type CentredValues } from './centre.ts';
import type { Source } from './source.ts';

type Values = CentredValues<'gravity_constant' | 'src_point_mass' | 'src_point_softening'> & {
  src_point_gm?: number;
};

/** Softened as a uniform sphere, so that orbits outside it are exactly Keplerian. */
export const pointMass: Source<Values> = {
  summary: 'The gravity of a mass at the centre',
  parameters: {
    src_point_gm: { meaning: 'G times the central mass', range: 'positive' },
    src_point_mass: {
      meaning: 'The central mass, in place of `src_point_gm`',
      range: 'positive',
      insteadOf: 'src_point_gm',
    },
    src_point_softening: {
      meaning: 'The radius of the uniform sphere that holds the central mass',
      default: 0,
      range: 'non-negative',
    },
  },
  needs: ({ src_point_mass }) => (src_point_mass ? ['centre', 'gravity_constant'] : ['centre']),
  terms(values, box) {
    const GM = values.src_point_gm ?? values.gravity_constant * values.src_point_mass;
    const softening = values.src_point_softening;
    const offsetOf = fromCentre(values, box);
    const distance = (position: Vector): number => norm(offsetOf(position));
    const tideAt = (r: number): number => (r > 0 ? GM / r ** 3 : 0);
    const softened = (position: Vector): number => Math.max(distance(position), softening);
    const gravity = (position: Vector): Vector =>
      scale(-tideAt(softened(position)), offsetOf(position));
    return {
      gravity,
      potential: {
        gravity,
        singularity: softening > 0 ? undefined : 'the bare point mass. Set src_point_softening.',
        value(position) {
          const [r, R] = [distance(position), softened(position)];
          return tideAt(R) * (0.5 * r ** 2 - 1.5 * R ** 2);
        },
        tide: (position) => ({
          frequencySquared: tideAt(softened(position)),
          length: softened(position),
        }),
      },
    };
  },
};
