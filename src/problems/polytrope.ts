/** A star with P = Kρ^γ, which its own gravity holds together. It should stay as it is. */
import { InputError } from '../core/errors.ts';
import type { Triple } from '../core/state.ts';
import { norm } from '../physics/vector.ts';
import { ballSites } from './placement/ball.ts';
import { atRest, defineProblem, type Primitive } from './problem.ts';
import { halfMassRadius, isolatedBall } from './solutions/ball.ts';
import { interpolate } from './solutions/statistics.ts';

/** With γ = 5/3, the slowest radial oscillation. */
const period = 3.82;

/** θ and −ξ²θ′ of the Lane-Emden equation, by the midpoint rule, out to the surface. */
function laneEmden(index: number): { xi: number[]; theta: number[]; mass: number[] } {
  const step = 5e-4;
  const [xi, theta, mass] = [
    [0, step],
    [1, 1 - step ** 2 / 6],
    [0, step ** 3 / 3],
  ];
  for (let k = 1; theta[k] > 0; k++) {
    const x = xi[k] + step / 2;
    const midTheta = Math.max(0, theta[k] - (0.5 * step * mass[k]) / xi[k] ** 2);
    const midMass = mass[k] + 0.5 * step * xi[k] ** 2 * theta[k] ** index;
    xi.push(xi[k] + step);
    theta.push(Math.max(0, theta[k] - (step * midMass) / x ** 2));
    mass.push(mass[k] + step * x ** 2 * midTheta ** index);
  }
  return { xi, theta, mass };
}

export const polytrope = defineProblem({
  summary: 'A polytropic star, which should keep its size for ten of its periods',
  resolutions: { 3: 24 },
  ownSites: true,
  options: {},
  setUp({ n, gamma }) {
    if (gamma <= 4 / 3)
      throw new InputError(`A polytrope is stable only with gamma above 4/3, not ${gamma}.`);
    const index = 1 / (gamma - 1);
    const { xi, theta, mass } = laneEmden(index);
    const [surface, totalMass] = [xi.at(-1)!, mass.at(-1)!];
    const centralDensity = surface ** 3 / (4 * Math.PI * totalMass);
    const centralPressure = (4 * Math.PI * centralDensity ** 2) / ((index + 1) * surface ** 2);
    const radiusOf = (share: number): number => interpolate(mass, xi, share * totalMass) / surface;
    function gasAt(position: Triple): Primitive {
      const t = interpolate(xi, theta, surface * norm(position));
      return {
        density: centralDensity * t ** index,
        velocity: atRest,
        pressure: centralPressure * t ** (index + 1),
      };
    }
    return {
      ...isolatedBall({ tmax: 10 * period }),
      sites: () => ballSites(n, radiusOf),
      initial: gasAt,
      solution: () => ({ gasAt }),
      measures: (samples) => ({ halfMassRadius: halfMassRadius(samples, radiusOf(0.5)) }),
    };
  },
});
