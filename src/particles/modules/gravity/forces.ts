/** The downward pass: each task goes from the root to each of its leaves that has active particles. */
import { lanes, total } from '../../../engine/lanes.ts';
import {
  attractionOf,
  zeroLocal,
  localExpansion,
  shiftedLocal,
} from '../../../physics/multipoles.ts';
import type { Attraction } from '../../../physics/multipoles.ts';
import { softened } from '../../../physics/softening.ts';
import { add, addScaled, zeros, type Vector } from '../../../physics/vector.ts';
import { activeCellsIn } from '../../base/loops.ts';
import type { Passes } from '../../base/module.ts';
import { cellSize } from '../../base/tree-shape.ts';
import { attractionBySources, listSources } from './direct.ts';
import { inverseSupportOf, leavesAtOnce, massOf, offsetOf } from './tables.ts';
import type { Gravitating, GravityContext } from './tables.ts';
import { judgePairs } from './walk.ts';

export function forcePasses(context: GravityContext): Passes {
  const { store, control, options } = context;
  const { particles, multipoles, levels, active } = store;

  function expansionOfFar(centre: Vector, count: number): Vector {
    let local = zeroLocal();
    for (const k of lanes(0, count, { padded: true })) {
      const source = multipoles[store.far[Math.min(k, count - 1)]];
      const R = offsetOf(context, source.centre, centre);
      local = add(local, localExpansion(source.moments, R, k < count ? 1 : 0));
    }
    return local;
  }

  function expansionOfSparseLeaves(centre: Vector, count: number): Vector {
    let local = zeroLocal();
    for (const k of lanes(0, count * cellSize, { padded: true })) {
      const leaf = store.oneSided[k >> Math.log2(cellSize)];
      const row = (leaf - control.firstLeaf) * cellSize + (k & (cellSize - 1));
      const j = particles[Math.min(row, control.count - 1)];
      const mass = row < control.count ? massOf(context, j) : 0;
      local = add(local, localExpansion([1], offsetOf(context, j.boxPosition, centre), mass));
    }
    return local;
  }

  /** Row 0 of `levels` stands above the root. Gives the number of nodes that a leaf's particles take. */
  function descendTo(level: number, index: number): number {
    const [parent, own, { centre }] = [levels[level], levels[level + 1], multipoles[index]];
    const { far, oneSided, deferred } = judgePairs(context, index, parent.start, parent.end);
    const sparse = index < control.firstLeaf ? oneSided : 0;
    const gained = add(expansionOfFar(centre, far), expansionOfSparseLeaves(centre, sparse));
    const shift = offsetOf(context, multipoles[Math.max(1, index >> 1)].centre, centre);
    own.local = add(shiftedLocal(parent.local, shift), gained.map(total));
    [own.node, own.start, own.end] = [index, parent.end, deferred];
    return oneSided;
  }

  function attract(i: Gravitating, { depth, pull }: Attraction): void {
    i.selfPotential -= options.G * control.perTreeLength * depth;
    i.newSelfGravity = addScaled(i.newSelfGravity, options.G * control.perTreeLength ** 2, pull);
  }

  /** The leaf's active particles are those from `first` up to `end` in the list. */
  function finishLeaf(first: number, end: number, oneSided: number): void {
    const leaf = levels[control.leafLevel + 1];
    const { centre } = multipoles[leaf.node];
    for (const k of lanes(first, end)) {
      const i = particles[active[Math.min(k, end - 1)]];
      let local: Vector = shiftedLocal(leaf.local, offsetOf(context, centre, i.boxPosition)).slice(
        0,
        4,
      );
      for (let n = 0; n < oneSided; n++) {
        const source = multipoles[store.oneSided[n]];
        local = add(
          local,
          localExpansion(source.moments, offsetOf(context, source.centre, i.boxPosition)),
        );
      }
      // The direct sum has the particle's own potential, which counts only if its softening can change.
      const own = options.inverseSupport ? softened(0, 0, inverseSupportOf(context, i)).depth : 0;
      const { depth, pull } = attractionOf(local);
      [i.selfPotential, i.newSelfGravity] = [0, zeros(3)];
      attract(i, { depth: depth - i.mass * own, pull });
    }
    for (let start = leaf.start; start < leaf.end; start += leavesAtOnce) {
      const count = Math.min(leavesAtOnce, leaf.end - start);
      listSources(context, centre, start, start + count);
      for (let k = first; k < end; k++) {
        const i = particles[active[k]];
        attract(i, attractionBySources(context, i, centre, count * cellSize));
      }
    }
  }

  return {
    gravity(task) {
      store.deferred[0] = 1;
      [levels[0].start, levels[0].end, levels[0].local] = [0, 1, zeroLocal()];
      for (let level = 0; level <= control.leafLevel; level++) levels[level + 1].node = 0;
      for (const [first, end] of activeCellsIn(context, task)) {
        const leaf = control.firstLeaf + (active[first] >> Math.log2(cellSize));
        let oneSided = 0;
        for (let level = 0; level <= control.leafLevel; level++) {
          const index = leaf >> (control.leafLevel - level);
          if (levels[level + 1].node !== index) oneSided = descendTo(level, index);
        }
        finishLeaf(first, end, oneSided);
      }
    },
  };
}
