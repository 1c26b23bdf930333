/** Gresho and Chan 1990: a vortex held by its pressure. Any change is the scheme's error. */
import { anyNumber } from '../simulation/parameters/value-types.ts';
import { cube, defineProblem } from './problem.ts';
import { vortex, type VortexProfile } from './solutions/vortex.ts';

const profile: VortexProfile = (r) => {
  if (r < 0.2) return { density: 1, speed: 5 * r, pressure: 5 + 12.5 * r * r };
  if (r > 0.4) return { density: 1, speed: 0, pressure: 3 + 4 * Math.LN2 };
  const pressure = 9 + 12.5 * r * r - 20 * r + 4 * Math.log(5 * r);
  return { density: 1, speed: 2 - 5 * r, pressure };
};

export const gresho = defineProblem({
  summary: 'The Gresho-Chan vortex',
  resolutions: { 2: 64, 3: 64 },
  judgedBy: 'velocity',
  options: { boost: { type: anyNumber, default: 0, meaning: 'A bulk velocity along x' } },
  setUp: ({ boost }) => ({
    extent: cube(2, [0, 1]),
    parameters: { tmax: 1 },
    ...vortex({ start: [0.5, 0.5], velocity: [boost, 0], period: 1 }, profile),
  }),
});
