/** Uniform gas in a periodic box, in cgs, that cools through a curve with a peak. */
import { boltzmannConstant, protonMass } from '../physics/constants.ts';
import { atRest, defineProblem, type Primitive } from './problem.ts';
import { along } from './solutions/geometry.ts';

const [floor, peak, start] = [1e4, 1e5, 1e6];
/** Λ goes as T² below the peak and as 1/T above it. */
const peakLambda = 1e-21;
const [mu, hydrogen] = [0.6, 0.76];
const density = protonMass;
/** About 30 pc. */
const side = 1e20;

export const coolingCurve = defineProblem({
  summary: 'Uniform gas cools from 10⁶ K, past the peak of a tabulated curve',
  resolutions: { 1: 32, 2: 16, 3: 12 },
  judgedBy: 'pressure',
  options: {},
  setUp({ gamma }) {
    const pressurePerKelvin = (density * boltzmannConstant) / (mu * protonMass);
    const lossAtPeak = ((hydrogen * density) / protonMass) ** 2 * peakLambda;
    const coolingTimeAtPeak = (pressurePerKelvin * peak) / ((gamma - 1) * lossAtPeak);
    /** In those cooling times, θ = T/T_peak obeys dθ/ds = −1/θ, and then dθ/ds = −θ². */
    const toPeak = ((start / peak) ** 2 - 1) / 2;
    function gasAt(time: number): Primitive {
      const pastPeak = time / coolingTimeAtPeak - toPeak;
      const theta = pastPeak < 0 ? Math.sqrt(1 - 2 * pastPeak) : 1 / (1 + pastPeak);
      const pressure = pressurePerKelvin * Math.max(floor, theta * peak);
      return { density, velocity: atRest, pressure };
    }
    return {
      extent: [[0, side]],
      parameters: {
        tmax: (toPeak + 4) * coolingTimeAtPeak,
        ...{ unit_length: 1, unit_mass: 1, unit_velocity: 1 },
        src_cooling_temperatures: [floor, peak, start].join(' '),
        src_cooling_lambdas: [(floor / peak) ** 2, 1, peak / start]
          .map((share) => (share * peakLambda).toPrecision(3))
          .join(' '),
        src_cooling_mu: mu,
        src_cooling_hydrogen: hydrogen,
      },
      initial: () => gasAt(0),
      geometry: () => along(0),
      solution: (time) => ({ gasAt: () => gasAt(time) }),
    };
  },
});
