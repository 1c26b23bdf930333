/** Where a rank's own particles lie, as a tree of boxes, to find those near another rank's. */
import type { Column } from '../../engine/column.ts';
import type { ParticleSet } from '../base/particle-set.ts';
import { unitsPerPeriod } from '../base/space.ts';

const groupSize = 32;

/** A box as [halo radius, ...middle, ...half sides], in lengths. */
type Box = Float64Array;

interface Tree {
  box: Box;
  start: number;
  end: number;
  halves?: [Tree, Tree];
}

/** The particles must be sorted into cells. */
export class Territory {
  readonly dimension: number;
  private readonly period: number[];
  private readonly points: Float64Array;
  readonly root: Tree;

  constructor(set: ParticleSet, haloRadius: Column) {
    const { dimension, precision } = set.model;
    const { count } = set;
    this.dimension = dimension;
    this.period = set.controlValue('period');
    this.points = new Float64Array((1 + dimension) * count);
    const fill = (k: number, value: (row: number) => number, unit: number): void => {
      for (let row = 0; row < count; row++)
        this.points[(1 + dimension) * row + k] = unit * value(row);
    };
    fill(0, (row) => haloRadius.at(row), 1);
    this.period.forEach((side, axis) => {
      const x = set.particles.boxPosition[axis];
      const fraction = (row: number): number => x.at(row) / unitsPerPeriod(precision);
      fill(1 + axis, (row) => fraction(row) - Math.round(fraction(row)), side);
    });
    this.root = this.treeOver(0, count);
  }

  private treeOver(start: number, end: number): Tree {
    const { dimension, points } = this;
    const width = 1 + dimension;
    const [low, high] = [Infinity, -Infinity].map((far) => new Float64Array(width).fill(far));
    let halves: Tree['halves'];
    const include = (k: number, from: number, to: number): void => {
      low[k] = Math.min(low[k], from);
      high[k] = Math.max(high[k], to);
    };
    if (end - start > groupSize) {
      const middle = start + 2 ** Math.ceil(Math.log2(end - start) - 1);
      halves = [this.treeOver(start, middle), this.treeOver(middle, end)];
      for (const { box } of halves) {
        include(0, box[0], box[0]);
        for (let k = 1; k < width; k++)
          include(k, box[k] - box[k + dimension], box[k] + box[k + dimension]);
      }
    } else {
      for (let n = width * start; n < width * end; n++) include(n % width, points[n], points[n]);
    }
    const box = new Float64Array(width + dimension);
    box[0] = high[0];
    for (let k = 1; k < width; k++)
      [box[k], box[k + dimension]] = [(high[k] + low[k]) / 2, (high[k] - low[k]) / 2];
    return { box, start, end, halves };
  }

  /** Whether the halo radius of either covers the gap. `a` is a box, or from `offset` on a point. */
  private touches(a: Float64Array, offset: number, isPoint: boolean, b: Box): boolean {
    const { dimension, period } = this;
    let squared = 0;
    for (let k = 1; k <= dimension; k++) {
      const apart = a[offset + k] - b[k];
      const nearest = Math.abs(apart - period[k - 1] * Math.floor(apart / period[k - 1] + 0.5));
      const gap = nearest - b[k + dimension] - (isPoint ? 0 : a[k + dimension]);
      if (gap > 0) squared += gap * gap;
    }
    return squared < Math.max(a[offset], b[0]) ** 2;
  }

  /** Visits the smallest groups that touch a box. */
  groupsNear(box: Box, visit: (group: Tree) => void, tree = this.root): void {
    if (tree.end === tree.start || !this.touches(tree.box, 0, false, box)) return;
    if (!tree.halves) return visit(tree);
    for (const half of tree.halves) this.groupsNear(box, visit, half);
  }

  /** The rows that touch any of the boxes, in order. */
  rowsNear(boxes: Float64Array): Int32Array {
    const [size, width] = [1 + 2 * this.dimension, 1 + this.dimension];
    const near = new Uint8Array(this.root.end);
    const rows: number[] = [];
    for (let at = 0; at < boxes.length; at += size) {
      const box = boxes.subarray(at, at + size);
      this.groupsNear(box, ({ start, end }) => {
        for (let row = start; row < end; row++) {
          if (near[row] || !this.touches(this.points, width * row, true, box)) continue;
          near[row] = 1;
          rows.push(row);
        }
      });
    }
    return Int32Array.from(rows).sort();
  }
}
