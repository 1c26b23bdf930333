/** Roberts 1990: a shock that crawls across the box, behind which upwind mesh schemes ring. */
import { soundSpeed } from '../physics/riemann/euler.ts';
import { real } from '../simulation/parameters/value-types.ts';
import { defineProblem } from './problem.ts';
import { densityOf, frontPosition, largestOf, within, xOf } from './solutions/statistics.ts';
import { primitiveOf, tubeSetup } from './solutions/tube.ts';

/** How far the shock goes, in a box of length 1. */
const journey = 0.4;

export const slowShock = defineProblem({
  summary: 'A shock that moves slowly against the flow through it',
  resolutions: { 1: 100, 2: 100, 3: 100 },
  defaults: { gamma: 1.4 },
  options: {
    mach: {
      type: real('a number above 1', (value) => value > 1),
      default: 3,
      meaning: 'The Mach number of the shock',
    },
    speed_ratio: {
      type: real(
        'a number from −0.5 to 0.5, but not 0',
        (value) => value !== 0 && Math.abs(value) <= 0.5,
      ),
      default: -0.035,
      meaning: 'The speed of the shock over u + c behind it',
    },
  },
  setUp({ gamma, mach, speed_ratio }) {
    const gas = { gamma };
    // The jump conditions in the frame of the shock, for unit density and sound speed ahead of it.
    const density = ((gamma + 1) * mach ** 2) / ((gamma - 1) * mach ** 2 + 2);
    const pressure = (2 * gamma * mach ** 2 - (gamma - 1)) / (gamma * (gamma + 1));
    const behind = { density, velocity: mach / density, pressure };
    const speed = (speed_ratio * (behind.velocity + soundSpeed(gas, behind))) / (1 - speed_ratio);

    const left = { density: 1, velocity: mach + speed, pressure: 1 / gamma };
    const right = { ...behind, velocity: behind.velocity + speed };
    const start = speed > 0 ? 0.1 : 0.5;
    const shockAt = (time: number): number => start + speed * time;
    return {
      ...tubeSetup({ gas, edges: [0, start, 1], states: [left, right] }),
      anyEnds: false,
      parameters: {
        tmax: journey / Math.abs(speed),
        boundary_x: 'inflow, transmissive',
        inflow_density: left.density,
        inflow_speed: left.velocity,
        inflow_pressure: left.pressure,
      },
      solution: (time) =>
        shockAt(time) > 0 && shockAt(time) < 1
          ? { gasAt: ([x]) => primitiveOf(x < shockAt(time) ? left : right) }
          : 'the shock has left the box',
      measures(samples, time) {
        const wake = within(samples, xOf, [shockAt(time) + 0.05, shockAt(time) + 0.35]);
        const [highest, lowest] = [1, -1].map(
          (sign) => sign * largestOf(wake, (s) => sign * s.density),
        );
        return {
          noise: {
            meaning: 'largest relative error of the density from 0.05 to 0.35 behind the shock',
            value: Math.max(highest / density - 1, 1 - lowest / density),
            expected: 0,
          },
          ripple: {
            meaning: 'half the relative range of the density there',
            value: (highest - lowest) / (2 * density),
            expected: 0,
          },
          shock: {
            meaning: 'position of the shock',
            value: frontPosition(samples, densityOf, (1 + density) / 2, 'right'),
            expected: shockAt(time),
          },
        };
      },
    };
  },
});
