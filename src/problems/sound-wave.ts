/** A sound wave weak enough to be linear, which measures the order of a scheme. */
import type { Triple } from '../core/state.ts';
import { real } from '../simulation/parameters/value-types.ts';
import { defineProblem, type Primitive } from './problem.ts';
import { along } from './solutions/geometry.ts';
import { totalOf, xOf } from './solutions/statistics.ts';

export const soundWave = defineProblem({
  summary: 'A linear sound wave that crosses a periodic box once',
  resolutions: { 1: 128, 2: 64, 3: 32 },
  judgedBy: 'velocity',
  options: {
    amplitude: {
      type: real('a number above 0, up to 0.1', (value) => value > 0 && value <= 0.1),
      default: 1e-6,
      meaning: 'The relative amplitude of the density',
    },
  },
  setUp({ amplitude, gamma }) {
    // The background has unit density and unit sound speed.
    function gasAt(time: number, [x]: Triple): Primitive {
      const s = amplitude * Math.sin(2 * Math.PI * (x - time));
      return { density: 1 + s, velocity: [s, 0, 0], pressure: 1 / gamma + s };
    }
    const breakingTime = 1 / (Math.PI * (gamma + 1) * amplitude);
    return {
      extent: [[0, 1]],
      gradedAxes: [0],
      // A wave much weaker than this is lost in the rounding of float32.
      parameters: { tmax: 1, ...(amplitude < 1e-2 && { precision: 'double' }) },
      initial: (position) => gasAt(0, position),
      geometry: () => along(0),
      solution: (time) =>
        time < 0.1 * breakingTime
          ? { gasAt: (position) => gasAt(time, position) }
          : `the wave has steepened, and linear theory holds only until t = ${(0.1 * breakingTime).toPrecision(3)}`,
      measures(samples) {
        const [sine, cosine] = [Math.sin, Math.cos].map((wave) =>
          totalOf(samples, (s) => s.volume * s.velocity[0] * wave(2 * Math.PI * xOf(s))),
        );
        const value = (2 * Math.hypot(sine, cosine)) / totalOf(samples, (s) => s.volume);
        return { amplitude: { meaning: 'amplitude of the velocity', value, expected: amplitude } };
      },
    };
  },
});
