import { norm, scale, subtract } from '../vector.ts';
import type { Source } from './source.ts';

/** Softened as a uniform sphere, so that orbits outside it are exactly Keplerian. */
export const pointMass: Source = {
  summary: 'The gravity of a mass at the centre of the box',
  parameters: {
    src_point_gm: { meaning: 'G times the central mass', range: 'positive' },
    src_point_softening: {
      meaning: 'The radius of the uniform sphere that holds the central mass',
      default: 0,
      range: 'non-negative',
    },
  },
  terms: (values, centre) => ({
    gravity(position) {
      const offset = subtract(position, centre);
      const r = Math.max(norm(offset), values.src_point_softening);
      return scale(r > 0 ? -values.src_point_gm / r ** 3 : 0, offset);
    },
  }),
};
