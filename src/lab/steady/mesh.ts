/** Body-fitted structured zones, stacked one on another and patched where they meet. */
import type { QuadGrid } from '../../analysis/plot/figure.ts';
import { indices } from '../numerics.ts';

export type Point = readonly [number, number];
export type Boundary = 'fixed' | 'outflow' | 'wall';

/** Cells evenly spaced in (s, t), from the previous zone's `top`, or 0, up to t = `top`. */
export interface Zone {
  columns: number;
  rows: number;
  top: number;
}

export interface Geometry {
  /** Maps the unit square onto the domain, keeping its orientation. */
  place(s: number, t: number): Point;
  zones: readonly Zone[];
  /** At the low and the high end of s, then of t. */
  boundaries: readonly [readonly [Boundary, Boundary], readonly [Boundary, Boundary]];
}

/** Its normal points from `cells[0]` to `cells[1]`. A boundary face lacks one of them. */
export interface Face {
  index: number;
  axis: number;
  cells: readonly [Cell | undefined, Cell | undefined];
  boundary?: Boundary;
  normal: Point;
  length: number;
  centre: Point;
}

export interface Cell {
  index: number;
  centre: Point;
  area: number;
  /** By axis, then the low and the high side. A side on a patch may have several faces. */
  sides: Face[][][];
}

export interface Mesh {
  cells: Cell[];
  faces: Face[];
  /** By zone, row and column. */
  zones: { cells: Cell[][]; nodes: Point[][] }[];
}

const between = (a: Point, b: Point, share: number): Point => [
  a[0] + share * (b[0] - a[0]),
  a[1] + share * (b[1] - a[1]),
];

/** The point at s on a row of nodes. */
function along(nodes: readonly Point[], s: number): Point {
  const k = Math.min(nodes.length - 2, Math.floor(s * (nodes.length - 1)));
  return between(nodes[k], nodes[k + 1], s * (nodes.length - 1) - k);
}

/** The s of every zone's nodes, in order. */
function cuts(zones: readonly Zone[]): number[] {
  const all = zones.flatMap(({ columns }) => indices(columns + 1).map((i) => i / columns));
  return [...new Set(all)].sort((a, b) => a - b);
}

const cellAt = (row: readonly Cell[], from: number, to: number): Cell =>
  row[Math.floor((row.length * (from + to)) / 2)];

export function buildMesh({ place, zones, boundaries }: Geometry): Mesh {
  const mesh: Mesh = { cells: [], faces: [], zones: [] };

  function addCell([a, b, c, d]: Point[]): Cell {
    const area = ((c[0] - a[0]) * (d[1] - b[1]) - (c[1] - a[1]) * (d[0] - b[0])) / 2;
    const centre = between(between(a, c, 1 / 2), between(b, d, 1 / 2), 1 / 2);
    const cell = { index: mesh.cells.length, centre, area, sides: [0, 1].map(() => [[], []]) };
    mesh.cells.push(cell);
    return cell;
  }

  /** The normal is to the right of the way from `a` to `b`. */
  function addFace(
    axis: number,
    low: Cell | undefined,
    high: Cell | undefined,
    a: Point,
    b: Point,
  ): void {
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    const face: Face = {
      index: mesh.faces.length,
      axis,
      cells: [low, high],
      boundary: low && high ? undefined : boundaries[axis][low ? 1 : 0],
      normal: [(b[1] - a[1]) / length, (a[0] - b[0]) / length],
      length,
      centre: between(a, b, 1 / 2),
    };
    mesh.faces.push(face);
    low?.sides[axis][1].push(face);
    high?.sides[axis][0].push(face);
  }

  zones.forEach(({ columns, rows, top }, z) => {
    const bottom = zones[z - 1]?.top ?? 0;
    const below = mesh.zones.at(-1);
    const seam = below?.nodes.at(-1);
    // The first row of nodes lies on the lower zone's edge, so the patch has no gaps.
    const nodes = indices(rows + 1).map((j) =>
      indices(columns + 1).map((i) =>
        seam && j === 0
          ? along(seam, i / columns)
          : place(i / columns, bottom + ((top - bottom) * j) / rows),
      ),
    );
    const cells = indices(rows).map((j) =>
      indices(columns).map((i) =>
        addCell([nodes[j][i], nodes[j][i + 1], nodes[j + 1][i + 1], nodes[j + 1][i]]),
      ),
    );
    mesh.zones.push({ cells, nodes });

    for (let j = 0; j <= rows; j++) {
      const isPatch = (j === 0 && z > 0) || (j === rows && z < zones.length - 1);
      for (let i = 0; i <= columns; i++) {
        if (j < rows) addFace(0, cells[j][i - 1], cells[j][i], nodes[j][i], nodes[j + 1][i]);
        if (i < columns && !isPatch)
          addFace(1, cells[j - 1]?.[i], cells[j]?.[i], nodes[j][i + 1], nodes[j][i]);
      }
    }
    if (!below || !seam) return;
    // One face for each piece between the nodes of both sides, which conserves at any spacing.
    const pieces = cuts(zones.slice(z - 1, z + 1));
    pieces.slice(1).forEach((to, k) => {
      const [low, high] = [below.cells.at(-1)!, cells[0]].map((row) => cellAt(row, pieces[k], to));
      addFace(1, low, high, along(seam, to), along(seam, pieces[k]));
    });
  });
  return mesh;
}

/** All zones as one grid for a picture, with a value for each cell by its index. */
export function quadGrid(mesh: Mesh, zones: readonly Zone[], values: readonly number[]): QuadGrid {
  const s = cuts(zones);
  const nodeRows = mesh.zones.flatMap(({ nodes }, z) => nodes.slice(z > 0 ? 1 : 0));
  const points = nodeRows.flatMap((row) => s.map((at) => along(row, at)));
  const cellRows = mesh.zones.flatMap(({ cells }) => cells);
  return {
    columns: s.length - 1,
    rows: cellRows.length,
    nodeX: points.map(([x]) => x),
    nodeY: points.map(([, y]) => y),
    values: cellRows.flatMap((row) =>
      s.slice(1).map((to, k) => values[cellAt(row, s[k], to).index]),
    ),
  };
}
