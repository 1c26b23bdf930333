/** Shocks that take many steps to cross a cell, and the measures of the noise behind them. */
import { InputError } from '../../core/errors.ts';
import type { Vector } from '../../physics/vector.ts';
import { need } from '../laws/law.ts';
import type { Monitor } from '../monitors/monitor.ts';
import { worstCell } from '../monitors/monitor.ts';
import { indices } from '../numerics.ts';
import type { Context, StepRecord } from '../parts.ts';
import { erf } from '../special-functions.ts';
import { jumpBetween, type ProblemEntry } from './problem.ts';

interface Shock {
  /** Unshocked gas of density 1 and sound speed 1 comes from the left. */
  left: Vector;
  right: Vector;
  speed: number;
}

function readShock({ keys, law }: Context): Shock {
  const { gamma } = need(law, 'gas');
  const mach = keys.number('mach', 3, 'of the shock', { above: 1 });
  const density = ((gamma + 1) * mach ** 2) / ((gamma - 1) * mach ** 2 + 2);
  const pressure = (2 * gamma * mach ** 2 - (gamma - 1)) / ((gamma + 1) * gamma);
  const ratio = keys.number('speed-ratio', -0.035, "the shock's speed over u + a behind it", {
    above: -1,
    below: 1,
  });
  const fastest = mach / density + Math.sqrt((gamma * pressure) / density);
  const speed =
    keys.optionalNumber('shock-speed', 'in place of speed-ratio') ??
    (ratio * fastest) / (1 - ratio);
  if (speed === 0)
    throw new InputError('This problem lasts while the shock moves, so give it a speed.');
  const [left, right] = [
    [1, mach + speed, 1 / gamma],
    [density, mach / density + speed, pressure],
  ].map((state) => state.slice(0, law.fields.length));
  return { left, right, speed };
}

/** In per cent, the greatest `measure` of a cell's state, where it is defined and from `since` on. */
function percentMonitor(
  meaning: string,
  since: number,
  measure: (state: Vector, j: number, record: StepRecord) => number | undefined,
): Monitor {
  return {
    meaning,
    read(record) {
      if (record.time <= since) return undefined;
      const { after } = record;
      const worst = worstCell(
        after,
        (j) => 100 * (measure(after.state(j), j, record) ?? -Infinity),
      );
      return Number.isFinite(worst.value) ? worst : undefined;
    },
  };
}

const slowShock: ProblemEntry = {
  summary: "Roberts' slowly moving shock, with its noise; also for the law isothermal",
  law: 'euler',
  n: 100,
  time: 0,
  cfl: 0.95,
  preset: { ends: 'held', timestep: 'fixed' },
  build(context, n) {
    const { left, right, speed } = readShock(context);
    const start = Math.round(n * (speed > 0 ? 0.1 : 0.5));
    const excess = ([density]: Vector): number => density / right[0] - 1;
    return {
      ...jumpBetween(left, right, start),
      domain: [0, n],
      time: (0.4 * n) / Math.abs(speed),
      monitors: (endTime) => ({
        noise: percentMonitor(
          '% of the density, 5 to 35 cells behind the shock, in the last quarter of the run',
          0.75 * endTime,
          (state, j, { time, after: { grid } }) => {
            const behind = (grid.centres[j] - start - speed * time) / grid.dx;
            return behind >= 5 && behind <= 35 ? Math.abs(excess(state)) : undefined;
          },
        ),
        densityExcess: percentMonitor('% above the density behind the shock', 0, excess),
      }),
    };
  },
};

const sizeJump: ProblemEntry = {
  summary: "Lin's shock that crosses a jump in cell size",
  law: 'euler',
  n: 160,
  time: 0,
  cfl: 0.95,
  preset: { ends: 'held', timestep: 'fixed', mach: 20, 'speed-ratio': 0.035 },
  build(context, n) {
    const { left, right, speed } = readShock(context);
    const next = context.keys.number('new-width', 0.2, 'of the cells entered, over those left', {
      above: 0,
    });
    const [leftWidth, rightWidth] = speed > 0 ? [1, next] : [next, 1];
    const half = Math.floor(n / 2);
    const start = -Math.sign(speed) * Math.round((3 * n) / 16);
    const arrival = -start / speed;
    const extreme = (meaning: string, sign: number): Monitor =>
      // From just before the crossing, when the pulse from the sharp start has long gone.
      percentMonitor(meaning, 0.9 * arrival, ([density], j, { time, after: { grid } }) =>
        j >= 6 && grid.faces[j - 6] > start + speed * time
          ? sign * (density / right[0] - 1)
          : undefined,
      );
    return {
      ...jumpBetween(left, right, start),
      domain: [-half * leftWidth, (n - half) * rightWidth],
      widths: indices(n).map((j) => (j < half ? leftWidth : rightWidth)),
      time: arrival + (next * n) / 16 / Math.abs(speed),
      monitors: () => ({
        bump: extreme('% above the density, 6 cells or more behind the shock', 1),
        dip: extreme('% below it', -1),
      }),
    };
  },
};

const isothermalShock: ProblemEntry = {
  summary: "Johnsen, Lele and Larsson's slow shock, with a sharp or a smooth start",
  law: 'isothermal',
  n: 200,
  time: 4,
  cfl: 0.5,
  preset: { ends: 'held', domain: [-3, 1], stepper: 'ssp-rk3' },
  build({ keys }, n) {
    const mach = keys.number('mach', 2, 'of the shock', { above: 1 });
    const speed = keys.number('shock-speed', 0.1, 'of the shock');
    const smoothing = keys.number('smoothing', 0, 'C of the smooth start; 0 is sharp', { min: 0 });
    const [left, right] = [
      [mach ** 2, speed - 1 / mach],
      [1, speed - mach],
    ];
    const [mLeft, mRight] = [left[0] * left[1], right[0] * right[1]];
    const [from, to] = keys.interval('domain', [-3, 1], 'the two ends of the mesh');
    const dx = (to - from) / n;

    // The profile that the viscosity ε = b dx/2 of Lax and Friedrichs' flux would leave steady.
    const epsilon = ((Math.max(Math.abs(left[1]), Math.abs(right[1])) + 1) * dx) / 2;
    const width = 2 * Math.sqrt(epsilon * smoothing * dx);
    function smeared(x: number): Vector {
      const rise = (right[0] - left[0]) / 2;
      const density = left[0] + rise * (1 + erf(x / width));
      const slope = (2 * rise * Math.exp(-((x / width) ** 2))) / (Math.sqrt(Math.PI) * width);
      return [density, (mLeft + speed * (density - left[0]) + epsilon * slope) / density];
    }

    const jump = Math.abs(mLeft - mRight);
    return {
      ...jumpBetween(left, right, 0),
      ...(smoothing > 0 && { initial: smeared }),
      monitors: (endTime) => ({
        momentumOvershoot: percentMonitor(
          '% of the jump in momentum, in the last quarter of the run',
          0.75 * endTime,
          ([, m]) => (m - mLeft) / jump,
        ),
        densityOvershoot: percentMonitor(
          '% of the jump in density, likewise',
          0.75 * endTime,
          ([density]) => (density - left[0]) / (left[0] - right[0]),
        ),
        momentumSpike: percentMonitor(
          '% likewise, inside the shock',
          0.75 * endTime,
          ([, m]) => (mRight - m) / jump,
        ),
      }),
    };
  },
};

export const slowShockProblems: Record<string, ProblemEntry> = {
  'slow-shock': slowShock,
  'size-jump': sizeJump,
  'isothermal-shock': isothermalShock,
};
