/**
 * Copies of other ranks' particles. To the passes they are ghosts like those in walls; only their
 * fields come by message.
 */
import type { Part } from '../../engine/layout.ts';
import { reachMargin } from '../boundaries/mirror.ts';
import type { Run } from '../host/run.ts';
import { roles } from '../particle.ts';
import { unitsPerPeriod } from '../space.ts';
import { sharedParts } from '../tables.ts';

/** For each rank: the rows copied to it, and the rows that hold its copies. */
export interface Halo {
  sent: Int32Array[];
  received: Int32Array[];
}

/** A halo reaches this many support radii, which leaves room for H to grow and particles to move. */
const haloDepth = 1.35;
const groupSize = 32;

/** A box as [reach, ...middle, ...half sides], in lengths. */
type Box = Float64Array;

interface Tree {
  box: Box;
  start: number;
  end: number;
  halves?: [Tree, Tree];
}

/** The rank's own particles, which must be sorted into cells, and distances among boxes. */
class Territory {
  readonly dimension: number;
  private readonly period: number[];
  private readonly points: Float64Array;
  readonly root: Tree;

  constructor(run: Run) {
    const { dimension, precision } = run.model;
    const { count } = run.ledger;
    this.dimension = dimension;
    this.period = run.controlValue('period');
    this.points = new Float64Array((1 + dimension) * count);
    const fill = (k: number, value: (row: number) => number, unit: number): void => {
      for (let row = 0; row < count; row++)
        this.points[(1 + dimension) * row + k] = unit * value(row);
    };
    fill(0, run.rows.reader('allowance'), 1);
    this.period.forEach((side, axis) => {
      const site = run.rows.reader('site', axis);
      const fraction = (row: number): number => site(row) / unitsPerPeriod(precision);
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

  /** Whether the reach of either covers the gap. `a` is a box, or from `offset` on a point. */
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

/** Appends the halo. Sites must be up to date. */
export function addHalo(run: Run): void {
  const { ranks, rows, ledger } = run;
  const support = rows.reader('support');
  rows.fill('allowance', 0, 0, ledger.count, (row) => haloDepth * support(row));
  rows.fill('exported', 0, 0, ledger.count, () => 0);
  const territory = new Territory(run);
  const size = territory.root.box.length;

  // Each rank learns of those groups of ours that come near its whole domain.
  const domains = ranks.gather([...territory.root.box]);
  const requests = ranks.exchange(
    Array.from({ length: ranks.size }, (_, rank) => {
      const boxes: number[] = [];
      const domain = domains.subarray(rank * size, (rank + 1) * size);
      if (rank !== ranks.rank) territory.groupsNear(domain, ({ box }) => boxes.push(...box));
      return new Int32Array(Float64Array.from(boxes).buffer);
    }),
  );
  const sent = requests.map((words) => territory.rowsNear(new Float64Array(words.slice().buffer)));
  const exported = run.memory.column('particles', 'exported');
  for (const each of sent) for (const row of each) exported.data[row * exported.stride] = 1;

  const own = ledger.count;
  const received = run.appendRows(ranks.exchange(sent.map((each) => rows.pack(each))));
  rows.fill('role', 0, own, ledger.count, () => roles.halo);
  run.halo = { sent, received };
  let smallest = Number.MAX_VALUE;
  const supportNow = rows.reader('support');
  for (let row = 0; row < own; row++) smallest = Math.min(smallest, supportNow(row));
  ledger.haloSlack = -(haloDepth - 1) * run.maxOverRanks([-smallest])[0];
}

function partsWith({ memory }: Run, names: string[]): Part[] {
  const parts = names.map((name) => memory.layout.fields.particles[name].part);
  return [...new Set(parts)].filter(({ stride }) => stride > 0);
}

/** Brings the halo up to date. Before a search, it also needs to know from how far to be found. */
export function refreshHalo(run: Run, beforeSearch: boolean): void {
  const { rows, halo, ranks } = run;
  if (!halo) return;
  run.engine.timed('halo', () => {
    const shared = sharedParts(run.model, run.scheme).flatMap((part) => Object.keys(part));
    const parts = partsWith(run, ['site', ...shared, ...(beforeSearch ? ['reach', 'guess'] : [])]);
    const incoming = ranks.exchange(halo.sent.map((each) => rows.pack(each, parts)));
    incoming.forEach((words, rank) => rows.scatter(halo.received[rank], words, parts));
    if (!beforeSearch) return;
    const [{ data: reach }, guess] = [
      run.memory.column('particles', 'reach'),
      rows.reader('guess'),
    ];
    for (const each of halo.received)
      for (const row of each) reach[row] ||= reachMargin * guess(row);
  });
}
