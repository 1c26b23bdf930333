/** What the passes are compiled for, and what they all share. */
import { lanes } from '../../engine/lanes.ts';
import type { ChosenSources } from '../../physics/sources/chosen.ts';
import type { Splitting } from '../../physics/sources/update.ts';
import type { Vector } from '../../physics/vector.ts';
import type { Equations, Medium } from '../equations.ts';
import type { Control, MeshTables, Pencil, Report } from '../tables.ts';

/** Plain data. */
export interface MeshConfig {
  dimension: number;
  solver: string;
  riemann: string;
  limiter: string;
  waveSpeedFloor: boolean;
  compresses: boolean;
  gamma: number;
  soundSpeedSquared: number;
  hasWalls: boolean;
  hasOpenEnds: boolean;
  inflow?: { density: number; speed: number; pressure: number };
  sources?: ChosenSources & { integrator: string; splitting: Splitting };
}

export interface Context {
  config: MeshConfig;
  tables: MeshTables;
  control: Control;
  equations: Equations;
  medium(): Medium;
}

export type Pass = (block: number) => void;

export function overPencils(
  { tables, control }: Context,
  work: (pencil: Pencil, report: Report) => void,
): Pass {
  return (block) => {
    const start = control.firstPencil + block * control.pencilsPerBlock;
    const end = Math.min(start + control.pencilsPerBlock, control.endPencil);
    for (let index = start; index < end; index++)
      work(tables.pencils[index], tables.reports[index]);
  };
}

/** The cells of a pencil along x, each with its row and its centre. */
export function* cellsOf(
  { tables, control }: Context,
  pencil: Pencil,
): Generator<{ cell: number; position: Vector }> {
  const first = pencil.origin + tables.places[pencil.place].offset;
  for (const i of lanes(0, pencil.count)) {
    const position = pencil.position.map((x, axis) =>
      axis === 0 ? x + i * control.cellWidths[0] : x,
    );
    yield { cell: first + i, position };
  }
}
