/** Sedov 1959: a point explosion in cold gas. In 1D the energy is that of both sides. */
import type { Side } from '../physics/riemann/solver.ts';
import { norm } from '../physics/vector.ts';
import { nonNegative, positive, whole } from '../simulation/parameters/value-types.ts';
import { triple } from '../simulation/extent.ts';
import { atRest, cube, defineProblem, type Solution } from './problem.ts';
import { offsetFrom, outward, radial } from './solutions/geometry.ts';
import { sedovGammaLimit, sedovProfile, type SedovProfile } from './solutions/sedov-profile.ts';
import { densityOf, largestOf, totalOf } from './solutions/statistics.ts';

interface Shock {
  profile: SedovProfile;
  radius: number;
  behind: Side;
}

export const sedov = defineProblem({
  summary: "Sedov's blast wave",
  resolutions: { 1: 400, 2: 128, 3: 32 },
  options: {
    energy: { type: positive, default: 1, meaning: 'The energy of the explosion' },
    density: { type: positive, default: 1, meaning: 'The density of the gas around it' },
    pressure: { type: nonNegative, default: 1e-6, meaning: 'The pressure of the gas around it' },
    side: { type: positive, default: 1, meaning: 'The side of the box' },
    heated: {
      type: whole(0),
      default: 0,
      meaning: 'The least number of particles or cells that share the energy; 0 is 2^dimension',
    },
  },
  setUp({ dimension, gamma, energy, density, pressure, side, heated }) {
    const centre = triple((axis) => (axis < dimension ? side / 2 : 0));
    const ambient = { density, velocity: atRest, pressure };
    const compression = (gamma + 1) / (gamma - 1);
    const k = dimension + 2;
    const geometry = radial(centre);

    function shockAt(time: number): Shock | string {
      if (gamma >= sedovGammaLimit)
        return `it is known here only for gamma below ${sedovGammaLimit}`;
      if (time <= 0) return 'it starts from a point at t = 0';
      const profile = sedovProfile(gamma, dimension);
      const radius = ((energy * time ** 2) / (profile.alpha * density)) ** (1 / k);
      const speed = (2 * radius) / (k * time);
      if (radius > side / 2) return 'the shock has reached the edge of the box';
      if (density * speed ** 2 < 100 * pressure) return 'the shock is no longer strong';
      const velocity = (2 * speed) / (gamma + 1);
      const behind = {
        density: compression * density,
        velocity,
        pressure: density * speed * velocity,
      };
      return { profile, radius, behind };
    }

    function solution(time: number): Solution | string {
      const shock = shockAt(time);
      if (typeof shock === 'string') return shock;
      const { profile, radius, behind } = shock;
      return {
        gasAt(position) {
          const offset = offsetFrom(centre, position);
          if (norm(offset) > radius) return ambient;
          const { f, g, p } = profile.at(norm(offset) / radius);
          return {
            density: g * behind.density,
            velocity: outward(offset, f * behind.velocity),
            pressure: p * behind.pressure,
          };
        },
      };
    }

    function momentumAt(time: number): number | undefined {
      const shock = shockAt(time);
      if (typeof shock === 'string') return undefined;
      const { profile, radius, behind } = shock;
      return (
        behind.density *
        behind.velocity *
        radius ** dimension *
        profile.integral(({ f, g }) => f * g)
      );
    }

    return {
      extent: cube(dimension, [0, side]),
      parameters: { tmax: 0.05 * Math.sqrt((density * side ** k) / energy) },
      initial: () => ambient,
      blast: { energy, centre, count: heated || 2 ** dimension },
      geometry: () => geometry,
      solution,
      measures: (samples, time) => ({
        momentum: {
          meaning: 'outward momentum',
          value: totalOf(samples, (s) => s.mass * geometry.component(s.position, s.velocity)),
          expected: momentumAt(time),
        },
        peakDensity: {
          meaning: 'peak density',
          value: largestOf(samples, densityOf),
          expected: compression * density,
        },
      }),
    };
  },
});
