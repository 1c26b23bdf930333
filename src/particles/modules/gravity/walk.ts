/**
 * The walk over pairs of nodes (Dehnen 2002), as one node of each pair sees it. Both ends of a pair come
 * to the same verdict, which keeps momentum. Each writes only itself, so the threads need no order.
 */
import { append, lanes } from '../../../engine/lanes.ts';
import { expansionOrder } from '../../../physics/multipoles.ts';
import { norm } from '../../../physics/vector.ts';
import { counter } from '../../base/tables.ts';
import { cellSize } from '../../base/tree-shape.ts';
import { offsetOf, type GravityContext, type Node } from './tables.ts';

/** The sum of two radii over the distance: too large above the first, and small enough below the second. */
const [widestAngle, narrowAngle] = [0.8, 0.1];

type Body = Omit<Node, 'moments'>;

const bodyOf = ({ centre, radius, mass, support, allowedError }: Node): Body => ({
  centre,
  radius,
  mass,
  support,
  allowedError,
});

/** Whether two nodes may act on each other through their expansions. */
function areWellSeparated(context: GravityContext, a: Body, b: Body): boolean {
  const [R, radii] = [norm(offsetOf(context, a.centre, b.centre)), a.radius + b.radius];
  const errorPerMass = (radii / R) ** expansionOrder / R ** 2;
  const isAccurate =
    a.mass * errorPerMass < b.allowedError && b.mass * errorPerMass < a.allowedError;
  const isUnsoftened = R - radii > Math.max(a.support, b.support);
  return isUnsoftened && radii < (isAccurate ? widestAngle : narrowAngle) * R;
}

/** The leaf rule. A sparse leaf may span whole clusters, from which each of its particles is yet far. */
function areAllSeparated(context: GravityContext, leaf: number, other: number): boolean {
  const { store, control } = context;
  const [whole, body] = [leaf, other].map((index) => bodyOf(store.multipoles[index]));
  const first = Math.max(0, leaf - control.firstLeaf) * cellSize;
  let separated = true;
  for (let k = 0; separated && k < cellSize; k++) {
    const centre = store.particles[Math.min(first + k, control.count - 1)].boxPosition;
    separated = areWellSeparated(context, { ...whole, centre, radius: 0 }, body);
  }
  return separated;
}

/** The ends of the lists that a node has filled. */
export interface Verdicts {
  far: number;
  oneSided: number;
  deferred: number;
}

/**
 * Judges the nodes that the parent has deferred, from `start` up to `end`, and defers its own after them.
 * What a leaf defers are leaves, to be summed directly.
 */
export function judgePairs(
  context: GravityContext,
  index: number,
  start: number,
  end: number,
): Verdicts {
  const { store, control } = context;
  const { multipoles, undecided } = store;
  const own = bodyOf(multipoles[index]);
  const isLeaf = index >= control.firstLeaf;
  for (const k of lanes(start, end, { padded: true })) undecided[k - start] = store.deferred[k];

  let [head, tail, far, oneSided, deferred] = [0, end - start, 0, 0, end];
  while (head < tail && Math.max(tail, deferred) + 2 * (tail - head) + 8 < control.walkCapacity) {
    const last = tail;
    for (const k of lanes(head, last)) {
      const other = undecided[Math.min(k, last - 1)];
      const body = bodyOf(multipoles[other]);
      const isFar = areWellSeparated(context, own, body);
      const isOtherLeaf = other >= control.firstLeaf;
      // A node with itself becomes each child with the parent, and then with each child.
      const isLarger =
        other !== index >> 1 &&
        (own.radius > body.radius || (own.radius === body.radius && index <= other));
      const isOpen = body.mass > 0 && !isFar;

      let isOneSided = false;
      if (isOpen && (isLarger ? isLeaf && !isOtherLeaf : isOtherLeaf && !isLeaf)) {
        isOneSided = areAllSeparated(context, isLeaf ? index : other, isLeaf ? other : index);
      }
      const splitsOther = !isOtherLeaf && (isLeaf || !isLarger);
      far = append(store.far, far, other, body.mass > 0 && isFar);
      oneSided = append(store.oneSided, oneSided, other, isOneSided);
      deferred = append(store.deferred, deferred, other, isOpen && !isOneSided && !splitsOther);
      for (const child of [2 * other, 2 * other + 1]) {
        tail = append(undecided, tail, child, isOpen && !isOneSided && splitsOther);
      }
    }
    head = last;
  }
  // The host then makes more room, and walks again.
  if (head < tail) store.counters[counter.scratchFull] = 1;
  return { far, oneSided, deferred };
}
