/** The upward pass: the centre, the size and the moments of each node, for where its particles are now. */
import { greatest, lanes, least, total } from '../../../engine/lanes.ts';
import { shiftedMoments, zeroMoments } from '../../../physics/multipoles.ts';
import { add, addScaled, norm, scale, zeros } from '../../../physics/vector.ts';
import type { Passes } from '../../base/module.ts';
import { cellSize } from '../../base/tree-shape.ts';
import { inverseSupportOf, massOf, offsetOf, type GravityContext, type Node } from './tables.ts';

/** What a node is made of, in lanes. */
type Parts = () => Iterable<Node>;

export function momentPasses(context: GravityContext): Passes {
  const { store, control, space, options } = context;
  const { particles, multipoles } = store;
  const cellShift = Math.log2(cellSize);

  /** Before its first acceleration is known, a particle allows any error. */
  function* particlesIn(firstCell: number, endCell: number): Generator<Node> {
    const end = Math.min(endCell * cellSize, control.count);
    for (const row of lanes(firstCell * cellSize, end)) {
      const i = particles[Math.min(row, end - 1)];
      const mass = massOf(context, i);
      const g = norm(i.selfGravity) / (options.G * control.perTreeLength ** 2);
      const [support, allowedError] = [
        1 / inverseSupportOf(context, i),
        g > 0 ? options.tolerance * g : Infinity,
      ];
      if (mass > 0)
        yield { centre: i.boxPosition, radius: 0, mass, support, allowedError, moments: [mass] };
    }
  }

  function* nodesIn(first: number, end: number): Generator<Node> {
    for (const index of lanes(first, end)) {
      const node = multipoles[Math.min(index, end - 1)];
      if (node.mass > 0) yield node;
    }
  }

  /** `finest` gives the radius, which the children's own would overrate. */
  function summarise(node: Node, firstCell: number, parts: Parts, finest: Parts): void {
    const origin = particles[Math.min(firstCell * cellSize, control.count - 1)].boxPosition;
    let [masses, weighted, support, allowedError] = [0, zeros(3), 0, Infinity];
    for (const part of parts()) {
      masses += part.mass;
      weighted = addScaled(weighted, part.mass, space.separation(origin, part.centre));
      support = Math.max(support, part.support);
      allowedError = Math.min(allowedError, part.allowedError);
    }
    const mass = total(masses);
    const centre = space
      .shifted(origin, scale(mass > 0 ? 1 / mass : 0, weighted.map(total)))
      .map(least);

    let [moments, radius] = [zeroMoments(), 0];
    for (const part of parts()) {
      moments = add(moments, shiftedMoments(part.moments, offsetOf(context, centre, part.centre)));
    }
    for (const part of finest()) {
      radius = Math.max(radius, norm(offsetOf(context, centre, part.centre)) + part.radius);
    }
    [node.centre, node.radius, node.mass] = [centre, greatest(radius), mass];
    [node.support, node.allowedError] = [greatest(support), least(allowedError)];
    node.moments = moments.map(total);
  }

  /** The nodes of one level that lie over some cells; each has `1 << height` of them. */
  function summariseLevel(
    height: number,
    firstCell: number,
    endCell: number,
    finest: typeof nodesIn,
  ): void {
    for (let cell = firstCell; cell < endCell; cell += 1 << height) {
      const index = (control.firstLeaf + cell) >> height;
      const children: Parts = () => nodesIn(2 * index, 2 * index + 2);
      summarise(multipoles[index], cell, children, () => finest(cell, cell + (1 << height)));
    }
  }

  const cellsPerBlock = (): number => Math.min(control.blockSize >> cellShift, control.firstLeaf);

  return {
    momentsInBlocks(block) {
      const [first, end] = [block * cellsPerBlock(), (block + 1) * cellsPerBlock()];
      for (let cell = first; cell < end; cell++) {
        const parts: Parts = () => particlesIn(cell, cell + 1);
        summarise(multipoles[control.firstLeaf + cell], cell, parts, parts);
      }
      for (let height = 1; 1 << height <= cellsPerBlock(); height++) {
        summariseLevel(height, first, end, particlesIn);
      }
    },

    /** One task. */
    momentsAboveBlocks() {
      const cellCount = (control.count + cellSize - 1) >> cellShift;
      const leavesIn = (first: number, end: number): Generator<Node> =>
        nodesIn(control.firstLeaf + first, control.firstLeaf + Math.min(end, cellCount));
      for (let height = 1; height <= control.leafLevel; height++) {
        if (1 << height > cellsPerBlock()) summariseLevel(height, 0, control.firstLeaf, leavesIn);
        else if (1 << height === cellsPerBlock()) {
          // No block has these.
          const used = (cellCount + cellsPerBlock() - 1) >> height;
          const first = control.firstLeaf >> height;
          for (let index = first + used; index < 2 * first; index++) multipoles[index].mass = 0;
        }
      }
    },
  };
}
