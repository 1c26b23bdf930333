/** Noh 1987: cold gas converges on a point and stops in a shock of infinite strength. */
import { norm } from '../physics/vector.ts';
import { atRest, cube, defineProblem, type Primitive } from './problem.ts';
import { outward, radial } from './solutions/geometry.ts';
import { densityOf, meanOf, within } from './solutions/statistics.ts';

const coldPressure = 1e-6;
/** The distance kept from the edge of the infalling gas. */
const margin = 0.1;

export const noh = defineProblem({
  summary: "Noh's implosion",
  resolutions: { 1: 400, 2: 128, 3: 48 },
  options: {},
  setUp({ dimension, gamma, kind }) {
    const shockSpeed = (gamma - 1) / 2;
    const density = ((gamma + 1) / (gamma - 1)) ** dimension;
    const stopped: Primitive = { density, velocity: atRest, pressure: density * shockSpeed };
    const geometry = radial(atRest);
    return {
      extent: cube(dimension, [-1, 1]),
      parameters: { tmax: 0.6, boundary: kind === 'mesh' ? 'transmissive' : 'open' },
      initial: (position) => ({
        density: 1,
        velocity: outward(position, -1),
        pressure: coldPressure,
      }),
      geometry: () => geometry,
      solution(time) {
        const reach = 1 - time - margin;
        if (reach <= shockSpeed * time) return 'the edge of the gas has reached the shock';
        return {
          region: `r < ${Number(reach.toPrecision(3))}, clear of the infalling edge`,
          gasAt(position) {
            const r = norm(position);
            if (r > reach) return undefined;
            if (r < shockSpeed * time) return stopped;
            const compression = time > 0 ? (1 + time / r) ** (dimension - 1) : 1;
            return {
              density: compression,
              velocity: outward(position, -1),
              pressure: coldPressure * compression ** gamma,
            };
          },
        };
      },
      measures(samples, time) {
        const shock = shockSpeed * time;
        const plateau = within(samples, (s) => norm(s.position), [0.4 * shock, 0.8 * shock]);
        return {
          plateauDensity: {
            meaning: 'mean density from 0.4 to 0.8 of the shock radius',
            value: meanOf(plateau, densityOf),
            expected: density,
          },
        };
      },
    };
  },
});
