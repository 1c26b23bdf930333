/** The length of each step, and when to stop. */
import { InputError, RunError } from '../core/errors.ts';
import type { Cells } from './cells.ts';
import type { Keys } from './keys.ts';
import { greatestSpeed } from './laws/scalar-flux.ts';
import { rangeOf } from './numerics.ts';
import type { Step } from './parts.ts';

/** `lambda` overrides `cfl`, and `steps` overrides `time`. */
export interface Timing {
  cfl: number;
  lambda?: number;
  time: number;
  steps?: number;
}

export interface Clock {
  /** When the run ends; a forecast if it counts steps. */
  endTime: number;
  /** The step to take from `cells` at `time` after `taken` steps, or undefined at the end. */
  next(cells: Cells, time: number, taken: number): Step | undefined;
}

const maxSteps = 1e8;

/** For a scalar law, over all values between the cells' too: a fan may hold a faster one. */
export function fastestWave(cells: Cells): number {
  const { law, grid } = cells;
  if (law.scalar) return greatestSpeed(law.scalar, ...rangeOf(cells.values));
  let fastest = 0;
  for (let j = 0; j < grid.count; j++) {
    const speeds = law.speeds(cells.state(j));
    fastest = Math.max(fastest, -speeds[0], speeds[speeds.length - 1]);
  }
  return fastest;
}

export function makeClock(keys: Keys, initial: Cells, { cfl, lambda, time, steps }: Timing): Clock {
  const rule = keys.word(
    'timestep',
    ['adaptive', 'fixed', 'equal'],
    'dt follows the speeds, keeps its first value, or that shortened to divide the time',
  );
  const least = keys.number('least-speed', 0, 'dt is as short as for a wave this fast', { min: 0 });
  const { dx } = initial.grid;
  const initialSpeed = fastestWave(initial);
  let first = lambda === undefined ? (cfl * dx) / Math.max(initialSpeed, least) : lambda * dx;
  if (steps !== undefined && !Number.isFinite(first)) {
    throw new InputError(
      'Nothing moves in this data, so a Courant number sets no step. Give lambda.',
    );
  }
  if (steps === undefined && time / first > maxSteps) {
    throw new InputError(`This run would take ${(time / first).toPrecision(2)} steps. Shorten it.`);
  }
  if (steps === undefined && lambda === undefined && rule === 'equal') {
    first = time / Math.max(1, Math.ceil(time / first - 1e-9));
  }

  return {
    endTime: steps === undefined ? time : steps * first,
    next(cells, now, taken) {
      if (steps === undefined ? now >= time * (1 - 1e-11) : taken >= steps) return undefined;
      const speed = fastestWave(cells);
      const follows = lambda === undefined && rule === 'adaptive' && speed > 0;
      const whole = follows ? (cfl * dx) / Math.max(speed, least) : first;
      if (whole < 1e-4 * first) {
        throw new RunError(
          `The waves are ${(first / whole).toPrecision(2)} times as fast as at the start.`,
        );
      }
      const dt = steps === undefined && whole > (time - now) * (1 + 1e-8) ? time - now : whole;
      const courant = lambda === undefined ? cfl : lambda * speed;
      return {
        dt,
        lambda: dt === whole && lambda ? lambda : dt / dx,
        speed,
        initialSpeed,
        courant,
      };
    },
  };
}
