/** How well a run conserves what it should. */
import type { Totals } from '../core/solver.ts';

/**
 * Relative, unsigned, and net of what sources, walls and open ends have added. The energy includes
 * the potential energy, and what fallbacks add or take counts.
 */
export interface Drift {
  mass: number;
  momentum: number;
  energy: number;
}

/** Kinetic and potential energy may cancel, so the scale is at least this share of their sizes. */
const leastShare = 0.1;

const unexplained = (
  start: Totals,
  now: Totals,
  pick: (budget: Totals['booked']) => number,
): number => pick(now) - pick(now.booked) - (pick(start) - pick(start.booked));

/** The energy that the run has made, and the total that it should have, at the start or by now. */
export function energyErrorOf(start: Totals, now: Totals): { error: number; scale: number } {
  const error = unexplained(start, now, ({ energy }) => energy);
  const scale = Math.max(
    Math.abs(start.energy + start.potential),
    Math.abs(now.energy + now.potential - error),
    leastShare * (start.energy + Math.abs(start.potential)),
  );
  return { error, scale: scale || now.energy };
}

export const fallbackShareOf = (start: Totals, now: Totals): number =>
  now.fallbackEnergy && now.fallbackEnergy / energyErrorOf(start, now).scale;

export function driftOf(start: Totals, now: Totals): Drift {
  const relative = (change: number, scale: number): number => change && Math.abs(change) / scale;
  const mass = Math.max(start.mass, now.mass);
  // The total momentum is often 0, so the scale is √(2ME), the most that this gas could have.
  const momentum = Math.sqrt(2 * mass) * Math.sqrt(Math.max(start.energy, now.energy));
  const momentumChange = [0, 1, 2].map((k) =>
    unexplained(start, now, (budget) => budget.momentum[k]),
  );
  const { error, scale } = energyErrorOf(start, now);
  return {
    mass: relative(
      unexplained(start, now, (budget) => budget.mass),
      mass,
    ),
    momentum: relative(Math.hypot(...momentumChange), momentum),
    energy: relative(error, scale),
  };
}
