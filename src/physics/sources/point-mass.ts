import { norm, scale, subtract, type Vector } from '../vector.ts';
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
  terms({ src_point_gm: GM, src_point_softening: softening }, { centre }) {
    const distance = (position: Vector): number => norm(subtract(position, centre));
    const tideAt = (r: number): number => (r > 0 ? GM / r ** 3 : 0);
    const softened = (position: Vector): number => Math.max(distance(position), softening);
    const gravity = (position: Vector): Vector =>
      scale(-tideAt(softened(position)), subtract(position, centre));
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
