/** Uniform gas in a periodic box, on which only the sources act. */
import { pressureOf } from '../physics/gas.ts';
import { nonNegative } from '../simulation/parameters/value-types.ts';
import { defineProblem, type Primitive } from './problem.ts';
import { along } from './solutions/geometry.ts';

export const decay = defineProblem({
  summary: 'Uniform gas is slowed by drag and cools',
  resolutions: { 1: 32, 2: 16, 3: 12 },
  judgedBy: 'pressure',
  options: {
    drag: { type: nonNegative, default: 1, meaning: 'One over the stopping time' },
    cooling: { type: nonNegative, default: 1, meaning: 'Λ in du/dt = −Λρ√u' },
  },
  setUp({ gamma, drag, cooling }) {
    const gasAt = (time: number): Primitive => ({
      density: 1,
      velocity: [Math.exp(-drag * time), 0, 0],
      pressure: pressureOf({ gamma }, 1, Math.max(0, 1 - (cooling * time) / 2) ** 2),
    });
    return {
      extent: [[0, 1]],
      parameters: {
        tmax: 1 / Math.max(1, cooling),
        ...(drag > 0 && { src_drag_time: 1 / drag }),
        ...(cooling > 0 && { src_cooling_rate: cooling, src_cooling_exponent: 0.5 }),
      },
      initial: () => gasAt(0),
      geometry: () => along(0),
      solution: (time) => ({ gasAt: () => gasAt(time) }),
    };
  },
});
