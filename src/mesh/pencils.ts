/** Where a mesh's cells lie in memory, and how its lines are cut into pencils. */
import type { AxisBoundary } from '../core/settings.ts';
import { laneCount } from '../engine/layout.ts';
import { cellCentre, cellCount, strideOf, type Grid } from './grid.ts';
import { ghostCells } from './schemes/scheme.ts';
import { placeKinds, type Pencil } from './tables.ts';

/** Lines a power of two apart would all compete for one set of the cache, so they get a gap. */
const pitchOf = (n: number, isLastAxis: boolean): number =>
  n % 16 === 0 && !isLastAxis ? n + 2 : n;

/** The grid with its gaps. */
export function storage(grid: Grid): Grid {
  const [nx, ny, nz] = grid.cells;
  return { ...grid, cells: [pitchOf(nx, grid.dimension < 2), pitchOf(ny, grid.dimension < 3), nz] };
}

export function rowOf({ cells: [nx, ny], dimension }: Grid, cell: number): number {
  const line = Math.floor(cell / nx);
  const storedLine = (line % ny) + pitchOf(ny, dimension < 3) * Math.floor(line / ny);
  return (cell % nx) + pitchOf(nx, dimension < 2) * storedLine;
}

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

/** Idle lanes look past the last ghost, and must find a cell of the same line there too. */
const placeCount = (n: number): number => n + 2 * ghostCells + laneCount;

/** The rows of the table `places`, for each axis. */
export function placesOf(
  grid: Grid,
  boundaries: readonly AxisBoundary[],
): { offset: number; kind: number }[][] {
  return boundaries.map((ends, axis) =>
    Array.from({ length: placeCount(grid.cells[axis]) }, (_, k) => {
      const { index, kind } = placeAt(k - ghostCells, grid.cells[axis], ends);
      return { offset: index * strideOf(storage(grid), axis), kind };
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
        const start = (line % stride) + Math.floor(line / stride) * stride * n;
        const position = cellCentre(grid, start + first * stride);
        pencils.push({
          origin: rowOf(grid, start),
          place: firstPlace + first,
          count,
          position,
          exits,
        });
      }
    }
    firstPlace += placeCount(n);
    return pencils;
  });
}
