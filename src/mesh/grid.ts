/** The geometry of a uniform mesh. */
import type { Mesh } from '../core/state.ts';
import { vector, type Vector } from '../physics/vector.ts';

export type Grid = Pick<Mesh, 'dimension' | 'box' | 'cells'>;

export const cellCount = ({ cells }: Grid): number => cells[0] * cells[1] * cells[2];

export const cellWidths = ({ dimension, box, cells }: Grid): Vector =>
  vector(dimension, (axis) => box.size[axis] / cells[axis]);

export const cellVolume = (grid: Grid): number =>
  cellWidths(grid).reduce((volume, width) => volume * width);

/** How far apart two neighbours along `axis` lie in the arrays. */
export const strideOf = ({ cells }: Grid, axis: number): number =>
  [1, cells[0], cells[0] * cells[1]][axis];

export const cellIndices = (grid: Grid, cell: number): Vector =>
  vector(grid.dimension, (axis) => Math.floor(cell / strideOf(grid, axis)) % grid.cells[axis]);

export const cellCentre = (grid: Grid, cell: number): Vector =>
  cellIndices(grid, cell).map(
    (i, axis) => grid.box.origin[axis] + ((i + 0.5) * grid.box.size[axis]) / grid.cells[axis],
  );
