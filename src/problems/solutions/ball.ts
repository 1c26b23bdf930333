/** What the problems share whose gas is a ball that gravity holds, with G = M = R = 1. */
import { norm } from '../../physics/vector.ts';
import type { ParameterInput } from '../../simulation/parameters/keys.ts';
import { atRest, cube, type Measure, type Setup } from '../problem.ts';
import { radial } from './geometry.ts';
import type { Sample } from './samples.ts';

export const isolatedBall = (
  parameters: ParameterInput,
): Pick<Setup, 'extent' | 'parameters' | 'geometry'> => ({
  extent: cube(3, [-1.5, 1.5]),
  parameters: { ...parameters, boundary: 'open', self_gravity: true, gravity_constant: 1 },
  geometry: () => radial(atRest),
});

/** A lattice has shells of one radius, so this is the mean over the middle tenth of the particles. */
export function halfMassRadius(samples: readonly Sample[], expected?: number): Measure {
  const radii = samples.map(({ position }) => norm(position)).sort((a, b) => a - b);
  const middle = radii.slice(Math.floor(0.45 * radii.length), Math.ceil(0.55 * radii.length));
  const value = middle.reduce((total, r) => total + r, 0) / middle.length;
  return { meaning: 'radius that holds half of the mass', value, expected };
}
