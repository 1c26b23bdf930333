/** A mesh scheme gives the fluxes along one line of cells; the sweep does the rest. */
import type { Gas } from '../../physics/gas.ts';
import type { Limiter } from '../../physics/limiters/limiter.ts';
import type { Reconstruction } from '../../physics/reconstructions/reconstruction.ts';
import type { RiemannSolver } from '../../physics/riemann/solver.ts';
import type { Vector } from '../../physics/vector.ts';
import type { Equations } from '../equations.ts';

/** How far past each end of a line its cells can be read. */
export const ghostCells = 3;
/** The most numbers that `Line.keep` holds for each cell. */
export const keptWidth = 18;

/** A list of numbers for each cell or face. Face i lies between cells i − 1 and i. */
export type Along = (index: number) => Vector;

export interface JumpSizes {
  meanJump: number;
  largestJump: number;
}

export interface Line {
  /** The primitive state, with the velocity along the line before the others. */
  cell: Along;
  /** The length of that state. */
  width: number;
  /** Δt/Δx */
  ratio: number;
  /**
   * Stores what `compute` gives, from index −`before` to `after` places past the last cell, so that
   * neighbours can share it. A line has room for one such store.
   */
  keep(before: number, after: number, compute: Along): Along;
  /** The sizes, over the line's faces, of each of the first `count` jumps. */
  jumpSizes(count: number, jumps: Along): JumpSizes[];
}

export interface Method {
  gas: Gas;
  riemann: RiemannSolver;
  limiter: Limiter | Reconstruction;
  waveSpeedFloor: boolean;
}

export interface MeshScheme {
  summary: string;
  equations: Equations;
  /** Where it applies a limiter, if it has one. */
  limits?: 'cells' | 'faces';
  /** Whether its Riemann solver must give the waves, and not only the flux. */
  needsWaves?: boolean;
  /** Whether Strang splitting also applies to its axes. It would gain the other schemes nothing. */
  strangSweeps?: boolean;
  /** The flux through each face, averaged over the step. */
  fluxes(line: Line, method: Method): Along;
}
