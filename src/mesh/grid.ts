/** The geometry of a uniform mesh, and how it is cut into pencils. */
import type { AxisBoundary } from '../core/settings.ts';
import type { Mesh, Triple } from '../core/state.ts';
import { vector, type Vector } from '../physics/vector.ts';
import { ghostCells } from './schemes/scheme.ts';
import { placeKinds, type Pencil } from './tables.ts';

export type Grid = Pick<Mesh, 'dimension' | 'box' | 'cells'>;

export const padded = ([x, y, z]: Vector, filler = 0): Triple => [
  x ?? filler,
  y ?? filler,
  z ?? filler,
];

export const cellCount = ({ cells }: Grid): number => cells[0] * cells[1] * cells[2];

export const cellWidths = ({ dimension, box, cells }: Grid): Vector =>
  vector(dimension, (axis) => box.size[axis] / cells[axis]);

export const cellVolume = (grid: Grid): number =>
  cellWidths(grid).reduce((volume, width) => volume * width);

/** How far apart two neighbours along `axis` lie in the arrays. */
const strideOf = ({ cells }: Grid, axis: number): number =>
  [1, cells[0], cells[0] * cells[1]][axis];

export const cellIndices = (grid: Grid, cell: number): Vector =>
  vector(grid.dimension, (axis) => Math.floor(cell / strideOf(grid, axis)) % grid.cells[axis]);

export const cellCentre = (grid: Grid, cell: number): Vector =>
  cellIndices(grid, cell).map(
    (i, axis) => grid.box.origin[axis] + ((i + 0.5) * grid.box.size[axis]) / grid.cells[axis],
  );

/** What lies at position i of a line of n cells, which may be beyond its ends. */
function placeAt(i: number, n: number, ends: AxisBoundary): { index: number; kind: number } {
  if (i >= 0 && i < n) return { index: i, kind: placeKinds.copy };
  const end = i < 0 ? ends[0] : ends[1];
  if (end === 'periodic') return placeAt(i < 0 ? i + n : i - n, n, ends);
  if (end === 'reflective') {
    // On a very short line, the image may itself lie beyond the other end.
    const { index, kind } = placeAt(i < 0 ? -1 - i : 2 * n - 1 - i, n, ends);
    return { index, kind: kind === placeKinds.mirror ? placeKinds.copy : placeKinds.mirror };
  }
  const inflow = i < 0 ? placeKinds.inflowLow : placeKinds.inflowHigh;
  const kind = { transmissive: placeKinds.copy, open: placeKinds.vacuum, inflow }[end];
  return { index: i < 0 ? 0 : n - 1, kind };
}

/** The rows of the table `places`, for each axis. */
export function placesOf(
  grid: Grid,
  boundaries: readonly AxisBoundary[],
): { offset: number; kind: number }[][] {
  return boundaries.map((ends, axis) =>
    Array.from({ length: grid.cells[axis] + 2 * ghostCells }, (_, k) => {
      const { index, kind } = placeAt(k - ghostCells, grid.cells[axis], ends);
      return { offset: index * strideOf(grid, axis), kind };
    }),
  );
}

/** Every line along each axis, in stretches of at most `longest` cells. */
export function pencilsOf(
  grid: Grid,
  boundaries: readonly AxisBoundary[],
  longest: number,
): Pencil[][] {
  let firstPlace = ghostCells;
  return boundaries.map((ends, axis) => {
    const [n, stride] = [grid.cells[axis], strideOf(grid, axis)];
    const length = Math.ceil(n / Math.max(1, Math.ceil(n / longest)));
    const hasExits = ends[0] !== 'periodic';
    const pencils: Pencil[] = [];
    for (let first = 0; first < n; first += length) {
      const count = Math.min(length, n - first);
      const exits = [first === 0, first + count === n].map((atEnd) => Number(atEnd && hasExits));
      for (let line = 0; line < cellCount(grid) / n; line++) {
        const origin = (line % stride) + Math.floor(line / stride) * stride * n;
        const position = cellCentre(grid, origin + first * stride);
        pencils.push({ origin, place: firstPlace + first, count, position, exits });
      }
    }
    firstPlace += n + 2 * ghostCells;
    return pencils;
  });
}
