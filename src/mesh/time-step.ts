/** How long a step may be, and the sweeps that make it up. */
import { RunError } from '../core/errors.ts';
import type { SourceTerms } from '../physics/sources/source.ts';
import { gravityAt, type Splitting } from '../physics/sources/update.ts';
import { sum, zeros, type Vector } from '../physics/vector.ts';
import { cellCentre, cellCount, type Grid } from './grid.ts';
import type { MeshSettings } from './settings.ts';

/** The waves that leave an initial jump can be much faster than anything in the cells. */
const gentleStart = { steps: 6, factor: 0.2 };

/** The greatest |g| along each axis. */
export function strongestGravity(grid: Grid, terms: readonly SourceTerms[]): Vector {
  let strongest = zeros(grid.dimension);
  if (!terms.some((term) => term.gravity)) return strongest;
  for (let cell = 0; cell < cellCount(grid); cell++) {
    const gravity = gravityAt(terms, cellCentre(grid, cell));
    strongest = strongest.map((size, axis) => Math.max(size, Math.abs(gravity[axis])));
  }
  return strongest;
}

/** What a signal that gravity speeds up has reached once it has crossed a cell. */
export const speedAfterFall = (speed: number, gravity: number, width: number): number =>
  gravity > 0 ? 0.5 * (speed + Math.sqrt(speed ** 2 + 4 * gravity * width)) : speed;

export const stableStep = (speeds: Vector, widths: Vector): number =>
  1 / sum(speeds.map((speed, axis) => speed / widths[axis]));

/** `gasSteps` counts the steps taken so far, and is absent for advection. */
export function wantedStep(
  { ccfl, force_dt, dt_max = Infinity }: MeshSettings,
  stable: number,
  time: number,
  gasSteps = Infinity,
): number {
  if (force_dt > stable * (1 + 1e-12)) {
    throw new RunError(
      `At t = ${time}, force_dt = ${force_dt} is above the stable step of ${Number(stable.toPrecision(4))}. Lower it, or set it to 0.`,
    );
  }
  const gentleness = gasSteps < gentleStart.steps ? gentleStart.factor : 1;
  return force_dt || Math.min(ccfl * stable * gentleness, dt_max);
}

export interface Sweep {
  axis: number;
  /** Of the step. */
  share: number;
}

/** Every second step takes the axes in reverse. */
export function sweepsOf(dimension: number, splitting: Splitting, step: number): Sweep[] {
  const forward = [0, 1, 2].slice(0, dimension);
  const axes = step % 2 === 0 ? forward : forward.toReversed();
  if (splitting === 'FIRST_ORDER') return axes.map((axis) => ({ axis, share: 1 }));
  const halves = axes.slice(0, -1).map((axis) => ({ axis, share: 0.5 }));
  return [...halves, { axis: axes[dimension - 1], share: 1 }, ...halves.toReversed()];
}
