/** Keeps the boxes of the tree round the particles as they move, and lists those that are active. */
import { append, greatest, lanes } from '../../engine/lanes.ts';
import { vector, zeros, type Vector } from '../../physics/vector.ts';
import { activeStart, cellsIn, isOwn, rowsOfCell } from '../base/loops.ts';
import type { Context, Passes } from '../base/module.ts';
import type { Particle } from '../base/particle.ts';
import type { Node } from '../base/tables.ts';
import { cellSize } from '../base/tree-shape.ts';
import { boundsOf, emptySpan, including, joined, rangeOf, type Span } from './bounds.ts';

export function refitPasses(context: Context): Passes {
  const { model, store, control, space, schedule, declared } = context;
  const { particles, nodes, blocks, active } = store;
  const { dimension } = model;

  function setNode(node: Node, origin: Vector, span: Span, velocities: Span, radius: number): void {
    const [{ middle, half }, { low, high }] = [boundsOf(space, origin, span), rangeOf(velocities)];
    [node.middle, node.half, node.scatterRadius] = [middle, half, greatest(radius)];
    [node.lowVelocity, node.highVelocity] = [low, high];
  }

  function refitCell(cell: number): void {
    const origin = particles[cell * cellSize].boxPosition;
    let [span, velocities, radius] = [emptySpan(dimension), emptySpan(dimension), 0];
    for (const row of rowsOfCell(context, cell)) {
      const i = particles[row];
      span = including(span, space.separation(origin, i.boxPosition), zeros(dimension));
      velocities = including(velocities, i.velocity, zeros(dimension));
      if (declared.hasInactive) radius = Math.max(radius, i.scatterRadius);
    }
    setNode(nodes[control.firstCell + cell], origin, span, velocities, radius);
  }

  return {
    refitCells(block) {
      const start = activeStart(context, block);
      let end = start;
      const list = (cell: number, wanted: (i: Particle) => boolean): void => {
        for (const row of rowsOfCell(context, cell)) {
          end = append(active, end, row, wanted(particles[row]));
        }
      };
      for (const cell of cellsIn(context, block)) {
        schedule.refitCell(cell, () => {
          refitCell(cell);
          list(cell, (i) => schedule.isActive(i) && isOwn(context, i));
        });
      }
      blocks[block].activeCount = end - start;
      if (schedule.isBusyGhost) {
        for (const cell of cellsIn(context, block)) list(cell, schedule.isBusyGhost);
      }
      blocks[block].busyCount = end - start;
      // Lanes past the end of the list must find a particle there.
      for (const k of lanes(end, end + 4)) active[k] = active[start];
    },

    /** One task: the nodes above the cells, from the bottom up. */
    refitNodes() {
      let levelStart = control.firstCell;
      let count = (control.count + cellSize - 1) >> Math.log2(cellSize);
      while (levelStart > 0) {
        const levelEnd = levelStart + count;
        levelStart = (levelStart - 1) >> 2;
        count = (count + 3) >> 2;
        for (let parent = levelStart; parent < levelStart + count; parent++) {
          const origin = nodes[4 * parent + 1].middle;
          let [span, velocities, radius] = [emptySpan(dimension), emptySpan(dimension), 0];
          for (const k of lanes(4 * parent + 1, Math.min(4 * parent + 5, levelEnd))) {
            const child = nodes[k];
            span = including(span, space.separation(origin, child.middle), child.half);
            velocities = joined(velocities, { low: child.lowVelocity, high: child.highVelocity });
            radius = child.scatterRadius;
          }
          setNode(nodes[parent], origin, span, velocities, radius);
        }
      }
    },

    /** The box round all that a block's pairs will touch. */
    boundPairs(task) {
      const block = store.tasks[task];
      const start = activeStart(context, block);
      const origin = particles[active[start]].boxPosition;
      let span = emptySpan(dimension);
      for (const k of lanes(start, start + blocks[block].busyCount)) {
        const i = particles[active[k]];
        const half = vector(dimension, () => 1.001 * i.farthest);
        span = including(span, space.separation(origin, i.boxPosition), half);
      }
      const { middle, half } = boundsOf(space, origin, span);
      [blocks[block].middle, blocks[block].half] = [middle, half];
    },
  };
}
