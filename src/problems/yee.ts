/** Yee, Vinokur and Djomehri 2000: a steady vortex that is smooth and isentropic. */
import { anyNumber } from '../simulation/parameters/value-types.ts';
import { cube, defineProblem } from './problem.ts';
import { vortex } from './solutions/vortex.ts';

const beta = 5;

export const yee = defineProblem({
  summary: "Yee's smooth isentropic vortex",
  resolutions: { 2: 64, 3: 48 },
  judgedBy: 'velocity',
  defaults: { gamma: 1.4, equal: 'spacing' },
  options: { boost: { type: anyNumber, default: 0, meaning: 'A bulk velocity along x' } },
  setUp: ({ gamma, boost }) => ({
    extent: cube(2, [-5, 5]),
    gradedAxes: [0, 1],
    parameters: { tmax: 1 },
    ...vortex({ start: [0, 0], velocity: [boost, 0], period: 10 }, (r) => {
      const omega = (beta / (2 * Math.PI)) * Math.exp((1 - r * r) / 2);
      const temperature = 1 - ((gamma - 1) / (2 * gamma)) * omega ** 2;
      const density = temperature ** (1 / (gamma - 1));
      return { density, speed: omega * r, pressure: density * temperature };
    }),
  }),
});
