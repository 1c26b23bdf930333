/** Hopkins 2015: a dense square in pressure balance, carried many times through the box. */
import type { Triple } from '../core/state.ts';
import { anyNumber, positive } from '../simulation/parameters/value-types.ts';
import { cube, defineProblem, type Primitive, type Range } from './problem.ts';
import { centreOf, offsetInPlane, type Drift } from './solutions/geometry.ts';
import { totalOf } from './solutions/statistics.ts';

const halfSide = 0.25;
const thirds: Range[] = [
  [0, 0.25],
  [0.25, 0.75],
  [0.75, 1],
];

export const square = defineProblem({
  summary: 'A dense square drifts in pressure balance',
  resolutions: { 2: 64, 3: 32 },
  defaults: { gamma: 1.4, equal: 'spacing' },
  options: {
    density: { type: positive, default: 4, meaning: 'Of the square; the gas around it has 1' },
    v_x: { type: anyNumber, default: 142.3, meaning: 'The bulk velocity along x' },
    v_y: { type: anyNumber, default: -31.4, meaning: 'The bulk velocity along y' },
  },
  setUp({ density, v_x, v_y }) {
    const drift: Drift = { start: [0.5, 0.5], velocity: [v_x, v_y], period: 1 };
    const distance = (time: number, position: Triple): number =>
      Math.max(...offsetInPlane(drift, time, position).map(Math.abs));
    const gasAt = (time: number, position: Triple): Primitive => ({
      density: distance(time, position) < halfSide ? density : 1,
      velocity: [v_x, v_y, 0],
      pressure: 2.5,
    });
    return {
      extent: cube(2, [0, 1]),
      blocks: thirds.flatMap((y) => thirds.map((x) => [x, y])),
      parameters: { tmax: 10 },
      initial: (position) => gasAt(0, position),
      geometry: (time) => ({
        coordinateName: 'larger of |x| and |y| from the centre',
        velocityName: 'speed relative to the drift',
        coordinate: (position) => distance(time, position),
        pointAt: (offset) => [centreOf(drift, time)[0] + offset, centreOf(drift, time)[1], 0],
        component: (_, [x, y, z]) => Math.hypot(x - v_x, y - v_y, z),
      }),
      solution: (time) => ({ gasAt: (position) => gasAt(time, position) }),
      measures(samples, time) {
        const misplaced = samples.filter(
          (s) => Math.abs(s.density - gasAt(time, s.position).density) > Math.abs(density - 1) / 2,
        );
        return {
          misplacedVolume: {
            meaning: 'share of the volume that holds the wrong gas',
            value: totalOf(misplaced, (s) => s.volume) / totalOf(samples, (s) => s.volume),
            expected: 0,
          },
        };
      },
    };
  },
});
