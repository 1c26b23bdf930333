/** Keeps the boxes of the tree round the particles as they move, and lists those that are active. */
import { append, greatest, lanes } from '../../engine/lanes.ts';
import { narrow } from '../../physics/precision.ts';
import { vector, zeros, type Vector } from '../../physics/vector.ts';
import { activeStart, cellsIn, isDue } from '../context.ts';
import type { Context, Passes } from '../context.ts';
import { roles } from '../particle.ts';
import type { Particle } from '../particle.ts';
import { hasPassive, type Node } from '../tables.ts';
import { boundsOf, emptySpan, including, joined, rangeOf, type Span } from './bounds.ts';
import { cellSize } from './shape.ts';

export function refitPasses(context: Context): Passes {
  const { model, store, control, space } = context;
  const { particles, nodes, cells, blocks, active } = store;
  const { dimension } = model;

  function setNode(node: Node, origin: Vector, span: Span, velocities: Span, reach: number): void {
    const [{ site, half }, { low, high }] = [boundsOf(space, origin, span), rangeOf(velocities)];
    [node.site, node.half, node.reach] = [site, half, greatest(reach)];
    [node.lowVelocity, node.highVelocity] = [low, high];
  }

  function encloseCell(cell: number, first: number, end: number): void {
    const origin = particles[first].site;
    let [span, velocities, reach] = [emptySpan(dimension), emptySpan(dimension), 0];
    for (const row of lanes(first, end)) {
      span = including(span, space.separation(origin, particles[row].site), zeros(dimension));
      velocities = including(velocities, particles[row].velocity, zeros(dimension));
      if (hasPassive(model)) reach = Math.max(reach, particles[row].reach);
    }
    const node = nodes[control.firstCell + cell];
    setNode(node, origin, span, velocities, reach);
    if (model.individualSteps) [cells[cell].half, cells[cell].time] = [node.half, control.now];
  }

  /** A sleeping cell's particles are not moved, so its box grows by as far as they can have gone. */
  function widenCell(cell: number): void {
    const { half, time, speed, largestSupport } = cells[cell];
    const travel = speed * narrow((control.now - time) * control.cycle);
    nodes[control.firstCell + cell].half = half.map((side) => side + travel);
    nodes[control.firstCell + cell].reach = largestSupport;
  }

  const isAwake = (cell: number): boolean =>
    !model.individualSteps || store.stamps[cell] === control.stamp;

  return {
    enclose(block) {
      const start = activeStart(context, block);
      let end = start;
      const list = (first: number, last: number, wanted: (i: Particle) => boolean): void => {
        for (const row of lanes(first, last)) {
          end = append(active, end, row, isDue(context, particles[row]) && wanted(particles[row]));
        }
      };
      for (const [cell, first, last] of cellsIn(context, block)) {
        if (isAwake(cell)) {
          encloseCell(cell, first, last);
          list(first, last, (i) => !model.ghosts || i.role < roles.ghost);
        } else widenCell(cell);
      }
      blocks[block].activeCount = end - start;
      // An active ghost passes on to sleepers what its source's own pairs cannot.
      if (model.ghosts && model.individualSteps) {
        for (const [, first, last] of cellsIn(context, block)) {
          list(first, last, (i) => i.role >= roles.ghost);
        }
      }
      blocks[block].busyCount = end - start;
      // Lanes past the end of the list must find a particle there.
      for (const k of lanes(end, end + 4)) active[k] = active[start];
    },

    /** One piece of work: the nodes above the cells, from the bottom up. */
    encloseNodes() {
      let levelStart = control.firstCell;
      let count = (control.count + cellSize - 1) >> Math.log2(cellSize);
      while (levelStart > 0) {
        const levelEnd = levelStart + count;
        levelStart = (levelStart - 1) >> 2;
        count = (count + 3) >> 2;
        for (let parent = levelStart; parent < levelStart + count; parent++) {
          const origin = nodes[4 * parent + 1].site;
          let [span, velocities, reach] = [emptySpan(dimension), emptySpan(dimension), 0];
          for (const k of lanes(4 * parent + 1, Math.min(4 * parent + 5, levelEnd))) {
            const child = nodes[k];
            span = including(span, space.separation(origin, child.site), child.half);
            velocities = joined(velocities, { low: child.lowVelocity, high: child.highVelocity });
            reach = child.reach;
          }
          setNode(nodes[parent], origin, span, velocities, reach);
        }
      }
    },

    /** The box round all that a block's pairs will touch. */
    outline(place) {
      const block = store.agenda[place];
      const start = activeStart(context, block);
      const origin = particles[active[start]].site;
      let span = emptySpan(dimension);
      for (const k of lanes(start, start + blocks[block].busyCount)) {
        const i = particles[active[k]];
        const half = vector(dimension, () => 1.001 * i.farthest);
        span = including(span, space.separation(origin, i.site), half);
      }
      const { site, half } = boundsOf(space, origin, span);
      [blocks[block].site, blocks[block].half] = [site, half];
    },
  };
}
