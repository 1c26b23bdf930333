/** A cold, even ball falls together, and stays even. */
import type { Triple } from '../core/state.ts';
import { norm } from '../physics/vector.ts';
import { ballSites } from './placement/ball.ts';
import { defineProblem, type Primitive } from './problem.ts';
import { halfMassRadius, isolatedBall } from './solutions/ball.ts';
import { outward } from './solutions/geometry.ts';

const [firstDensity, firstPressure] = [3 / (4 * Math.PI), 1e-6];

/** The radius is cos²β at this time. */
const timeAt = (beta: number): number => (beta + Math.sin(beta) * Math.cos(beta)) / Math.SQRT2;
const collapseTime = timeAt(Math.PI / 2);

function phaseAt(time: number): number {
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-14) {
    const middle = (low + high) / 2;
    [low, high] = timeAt(middle) < time ? [middle, high] : [low, middle];
  }
  return low;
}

export const freeFall = defineProblem({
  summary: 'A cold, even ball falls freely until its radius has halved',
  resolutions: { 3: 32 },
  judgedBy: 'velocity',
  ownSites: true,
  options: {},
  setUp({ n, gamma }) {
    function solutionAt(time: number): (position: Triple) => Primitive {
      const beta = phaseAt(time);
      const radius = Math.cos(beta) ** 2;
      return (position) => ({
        density: norm(position) < radius ? firstDensity / radius ** 3 : 0,
        velocity: outward(position, (-Math.SQRT2 * Math.tan(beta) * norm(position)) / radius),
        pressure: norm(position) < radius ? firstPressure / radius ** (3 * gamma) : 0,
      });
    }
    return {
      ...isolatedBall({ tmax: timeAt(Math.PI / 4) }),
      sites: () => ballSites(n, Math.cbrt),
      initial: solutionAt(0),
      solution: (time) =>
        time < collapseTime ? { gasAt: solutionAt(time) } : 'the ball has fallen to a point',
      measures: (samples, time) => ({
        halfMassRadius: halfMassRadius(
          samples,
          time < collapseTime ? Math.cbrt(0.5) * Math.cos(phaseAt(time)) ** 2 : undefined,
        ),
      }),
    };
  },
});
