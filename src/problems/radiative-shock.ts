/** After van Leer 1970: gas hits a wall, is shocked, and cools into a very dense layer. */
import { pressureOf } from '../physics/gas.ts';
import { positive } from '../simulation/parameters/value-types.ts';
import { defineProblem } from './problem.ts';
import { coolingZone } from './solutions/cooling-zone.ts';
import { along } from './solutions/geometry.ts';
import { specificEnergy } from './solutions/samples.ts';
import {
  densityOf,
  frontPosition,
  largestOf,
  totalOf,
  within,
  xOf,
} from './solutions/statistics.ts';
import { primitiveOf } from './solutions/tube.ts';

const coldEnergy = 0.00634;
/** Ten times the time that gas takes to cross the cooling zone. */
const settlingTime = 2.5;

export const radiativeShock = defineProblem({
  summary: 'A radiative shock in front of a wall',
  resolutions: { 1: 100, 2: 25 },
  options: { length: { type: positive, default: 0.25, meaning: 'From the wall to the inlet' } },
  setUp({ gamma, length }) {
    const pressure = pressureOf({ gamma }, 1, coldEnergy);
    const incoming = { density: 1, velocity: -1, pressure };
    const zone = coolingZone(gamma, coldEnergy);
    // All the gas that has come, t + x, lies between the wall and the shock at x.
    const shockAt = (time: number): number => (time + zone.missingMass) / (zone.layer.density - 1);
    return {
      extent: [[0, length]],
      parameters: {
        tmax: 3,
        boundary_x: 'reflective, inflow',
        inflow_density: 1,
        inflow_speed: 1,
        inflow_pressure: pressure,
        sources: 'COOLING',
        src_cooling_rate: 1,
        src_cooling_exponent: 1,
        src_cooling_floor: coldEnergy,
      },
      initial: () => primitiveOf(incoming),
      geometry: () => along(0),
      solution(time) {
        if (time < settlingTime) return `the flow is steady only from t = ${settlingTime}`;
        const shock = shockAt(time);
        if (shock > length) return 'the shock has reached the inlet';
        return { gasAt: ([x]) => primitiveOf(x > shock ? incoming : zone.at(shock - x)) };
      },
      measures(samples, time) {
        const layer = within(samples, xOf, [0, 0.8 * zone.growth * time]);
        const shocked = zone.at(0);
        return {
          layerDensity: {
            meaning: 'mean density of the cold layer',
            value: totalOf(layer, (s) => s.mass) / totalOf(layer, (s) => s.volume),
            expected: zone.layer.density,
          },
          peakEnergy: {
            meaning: 'largest internal energy',
            value: largestOf(samples, (s) => s.internalEnergy),
            expected: specificEnergy(shocked, gamma),
          },
          shock: {
            meaning: 'position of the shock',
            value: frontPosition(samples, densityOf, (1 + shocked.density) / 2, 'left'),
            expected: shockAt(time),
          },
        };
      },
    };
  },
});
