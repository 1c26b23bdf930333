/** A Plummer sphere in thin gas, for timing a run whose smoothing lengths span two decades. */
import type { Triple } from '../core/state.ts';
import { normSquared } from '../physics/vector.ts';
import { limits } from '../simulation/limits.ts';
import { real } from '../simulation/parameters/value-types.ts';
import { triple } from '../simulation/extent.ts';
import { refuseTooMany, type Site } from './placement/sites.ts';
import { atRest, cube, defineProblem } from './problem.ts';
import { offsetFrom, radial } from './solutions/geometry.ts';

const centre: Triple = [0.5, 0.5, 0.5];
const outerRadius = 0.45;
/** Next to a background of unit mass, nine tenths of the particles. */
const clumpMass = 9;

/** The root of x⁴ = x + 1, whose powers spread the points of `evenPoint` most evenly. */
const harmoniousNumber = 1.2207440846057596;

/** A sequence that fills the unit cube without the clusters of random points. */
const evenPoint = (i: number): Triple =>
  triple((axis) => (0.5 + (i + 1) / harmoniousNumber ** (axis + 1)) % 1);

export const clump = defineProblem({
  summary: 'For timing: nine tenths of the particles in a tight clump',
  resolutions: { 3: 64 },
  ownSites: true,
  options: {
    spread: {
      type: real('a number from 10 to 10000', (value) => value >= 10 && value <= 1e4),
      default: 100,
      meaning: 'The particle spacing of the background over that at the centre',
    },
  },
  setUp({ n, gamma, spread }) {
    const a = Math.cbrt((3 * clumpMass) / (4 * Math.PI)) / spread;
    const kept = (1 + (a / outerRadius) ** 2) ** -1.5;

    function inClump([q, u, v]: Triple): Triple {
      const r = a / Math.sqrt((q * kept) ** (-2 / 3) - 1);
      const [z, angle] = [2 * u - 1, 2 * Math.PI * v];
      const ring = Math.sqrt(1 - z * z);
      const direction = [ring * Math.cos(angle), ring * Math.sin(angle), z];
      return triple((axis) => centre[axis] + r * direction[axis]);
    }

    function sites(): Site[] {
      const count = n ** 3;
      refuseTooMany(count, limits.particles, 'particles');
      const background = Math.round(count / (1 + clumpMass));
      return Array.from({ length: count }, (_, i) => ({
        position: i < background ? evenPoint(i) : inClump(evenPoint(i)),
        mass: (1 + clumpMass) / count,
      }));
    }

    return {
      extent: cube(3, [0, 1]),
      parameters: { nsteps: 16 },
      sites,
      initial(position) {
        const r2 = normSquared(offsetFrom(centre, position));
        const plummer = r2 < outerRadius ** 2 ? spread ** 3 * (1 + r2 / a ** 2) ** -2.5 : 0;
        const density = 1 + plummer / kept;
        return { density, velocity: atRest, pressure: density / gamma };
      },
      geometry: () => radial(centre),
      solution: () => 'this problem serves only for timing',
    };
  },
});
