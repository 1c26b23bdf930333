/** How well a run conserves what it should. */
import type { Totals } from '../core/solver.ts';

/** Relative, unsigned, and net of what sources, floors, walls and open ends are booked to have added. */
export interface Drift {
  mass: number;
  momentum: number;
  energy: number;
}

export function driftOf(start: Totals, now: Totals): Drift {
  const unexplained = (pick: (budget: Totals['booked']) => number): number =>
    pick(now) - pick(now.booked) - (pick(start) - pick(start.booked));
  const relative = (change: number, scale: number): number => change && Math.abs(change) / scale;

  const mass = Math.max(start.mass, now.mass);
  const energy = Math.max(Math.abs(start.energy), Math.abs(now.energy));
  // The total momentum is often 0, so the scale is √(2ME), the most that this gas could have.
  const momentum = Math.sqrt(2 * mass) * Math.sqrt(energy);
  const momentumChange = [0, 1, 2].map((axis) => unexplained((budget) => budget.momentum[axis]));
  return {
    mass: relative(
      unexplained((budget) => budget.mass),
      mass,
    ),
    momentum: relative(Math.hypot(...momentumChange), momentum),
    energy: relative(
      unexplained((budget) => budget.energy),
      energy,
    ),
  };
}
