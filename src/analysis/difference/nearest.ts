/** The points nearest to any place, from a k-d tree. The solver's tree knows only its own particles. */
import type { Triple } from '../../core/state.ts';
import { triple } from '../../simulation/extent.ts';
import { nearestImage } from '../periodic.ts';

export interface Neighbour {
  index: number;
  distanceSquared: number;
}

/** The points from `start` up to `end` of the tree's order, and their bounding box. */
interface Node {
  start: number;
  end: number;
  centre: Triple;
  halfSize: Triple;
  children?: [Node, Node];
}

const leafSize = 16;

export class NearestPoints {
  readonly #points: readonly Triple[];
  readonly #periods: Triple;
  readonly #order: Uint32Array;
  readonly #root: Node;

  /** A period of 0 stands for an axis that is not periodic. */
  constructor(points: readonly Triple[], periods: Triple) {
    this.#points = points;
    this.#periods = periods;
    this.#order = Uint32Array.from(points.keys());
    this.#root = this.#build(0, points.length);
  }

  /** The nearest first. */
  around(place: Triple, count: number): Neighbour[] {
    const found: Neighbour[] = [];
    const limit = (): number => found[count - 1]?.distanceSquared ?? Infinity;
    const visit = ({ start, end, children }: Node): void => {
      if (children) {
        const gaps = children.map((child) => this.#gapSquared(place, child.centre, child.halfSize));
        const nearer = Number(gaps[1] < gaps[0]);
        for (const k of [nearer, 1 - nearer]) if (gaps[k] < limit()) visit(children[k]);
        return;
      }
      for (let k = start; k < end; k++) {
        const index = this.#order[k];
        const distanceSquared = this.#gapSquared(place, this.#points[index]);
        if (distanceSquared >= limit()) continue;
        let rank = Math.min(found.length, count - 1);
        for (; rank > 0 && found[rank - 1].distanceSquared > distanceSquared; rank--) {
          found[rank] = found[rank - 1];
        }
        found[rank] = { index, distanceSquared };
      }
    };
    visit(this.#root);
    return found;
  }

  /** From `place` to a box, or to a point. */
  #gapSquared(place: Triple, centre: Triple, halfSize?: Triple): number {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      const offset = nearestImage(centre[axis] - place[axis], this.#periods[axis]);
      sum += Math.max(0, Math.abs(offset) - (halfSize?.[axis] ?? 0)) ** 2;
    }
    return sum;
  }

  /** Halves the longest side. */
  #build(start: number, end: number): Node {
    const [order, points] = [this.#order, this.#points];
    const [low, high] = [Array(3).fill(Infinity), Array(3).fill(-Infinity)] as number[][];
    for (let k = start; k < end; k++) {
      for (let axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], points[order[k]][axis]);
        high[axis] = Math.max(high[axis], points[order[k]][axis]);
      }
    }
    const centre = triple((axis) => (low[axis] + high[axis]) / 2);
    const halfSize = triple((axis) => (high[axis] - low[axis]) / 2);
    const node = { start, end, centre, halfSize };
    if (end - start <= leafSize) return node;

    const axis = halfSize.indexOf(Math.max(...halfSize));
    let middle = start;
    for (let k = start; k < end; k++) {
      const index = order[k];
      if (!(points[index][axis] < centre[axis])) continue;
      order[k] = order[middle];
      order[middle++] = index;
    }
    // Points at one place cannot be parted.
    if (middle === start) return node;
    return { ...node, children: [this.#build(start, middle), this.#build(middle, end)] };
  }
}
