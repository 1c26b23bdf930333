/** Evrard 1988: a cold ball collapses, bounces, and sends a shock out through the gas that still falls. */
import type { Triple } from '../core/state.ts';
import { norm } from '../physics/vector.ts';
import { ballSites } from './placement/ball.ts';
import { atRest, defineProblem, type Measures, type Primitive } from './problem.ts';
import { isolatedBall } from './solutions/ball.ts';
import { outward } from './solutions/geometry.ts';
import { evolveShells, type ShellProfile } from './solutions/shells.ts';
import { interpolate, meanOf, within } from './solutions/statistics.ts';

const internalEnergy = 0.05;
/** The shells take long to get farther. */
const lastTime = 3;
/** The edge is left out, where no kernel gives the density. */
const judgedMass = 0.9;

export const evrard = defineProblem({
  summary: "Evrard's collapse of a cold ball under its own gravity",
  resolutions: { 3: 39 },
  ownSites: true,
  options: {},
  setUp({ n, gamma }) {
    function initial(position: Triple): Primitive {
      const density = 1 / (2 * Math.PI * norm(position));
      return { density, velocity: atRest, pressure: (gamma - 1) * density * internalEnergy };
    }
    let known: { time: number; profile: ShellProfile } | undefined;
    function referenceAt(time: number): ShellProfile & { reach: number } {
      if (known?.time !== time) {
        known = {
          time,
          profile: evolveShells({ gamma, massWithin: (r) => r ** 2, internalEnergy }, time),
        };
      }
      const { radius } = known.profile;
      return { ...known.profile, reach: radius[Math.floor(Math.sqrt(judgedMass) * radius.length)] };
    }

    return {
      ...isolatedBall({ tmax: 0.8 }),
      sites: () => ballSites(n, Math.sqrt),
      initial,
      solution(time) {
        if (time <= 0) return { gasAt: initial };
        if (time > lastTime) return `it is computed only up to t = ${lastTime}`;
        const { radius, density, velocity, pressure, reach } = referenceAt(time);
        return {
          region: `r < ${Number(reach.toPrecision(3))}, clear of the edge`,
          gasAt(position) {
            const at = (values: number[]): number => interpolate(radius, values, norm(position));
            if (norm(position) > reach) return undefined;
            return {
              density: at(density),
              velocity: outward(position, at(velocity)),
              pressure: at(pressure),
            };
          },
        };
      },
      measures(samples, time): Measures {
        if (time > lastTime) return {};
        const { radius, density, reach } = referenceAt(time);
        const value = meanOf(
          within(samples, (s) => norm(s.position), [0, reach]),
          (s) => Math.abs(Math.log10(s.density / interpolate(radius, density, norm(s.position)))),
        );
        return {
          logDensity: { meaning: 'mean error of log₁₀ of the density', value, expected: 0 },
        };
      },
    };
  },
});
