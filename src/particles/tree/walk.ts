/** Collects the particles that may be neighbours of those in a box. */
import { append, lanes } from '../../engine/lanes.ts';
import { add } from '../../physics/vector.ts';
import { rowsOfCell } from '../base/loops.ts';
import type { Context } from '../base/module.ts';
import type { Bounds } from '../base/tables.ts';
import { cellSize } from '../base/tree-shape.ts';
import { gapSquared } from './bounds.ts';

export interface Query extends Bounds {
  radius: number;
}

/** What `collect` gives if the candidates do not fit. */
export const tooMany = -1;

/**
 * Adds to the candidates, from `start` on and below `limit`, all particles within the radius of the
 * box and those whose scatter radius covers it, with their offsets from its middle. Gives the new end.
 * `wake` brings a cell up to date before it is read.
 */
export function collect(
  context: Context,
  { middle, half, radius }: Query,
  start: number,
  limit: number,
  wake: (cell: number) => void,
): number {
  const { store, control, space, declared } = context;
  const { queue, nodes, particles } = store;
  const rangeSquared = (other: { scatterRadius: number }): number =>
    (declared.hasInactive ? Math.max(radius, other.scatterRadius) : radius) ** 2;
  const offsets = [store.candidateX, store.candidateY, store.candidateZ];

  // Breadth first, so that the queue ends with the cells, in order.
  queue[0] = 0;
  let [head, tail] = [0, 1];
  while (head < tail && queue[head] < control.firstCell && tail < control.scratchCapacity - 8) {
    const firstChild = 4 * queue[head] + 1;
    for (const child of lanes(firstChild, firstChild + 4, { padded: true })) {
      const node = nodes[child];
      const gap = gapSquared(space.separation(middle, node.middle), add(half, node.half));
      tail = append(queue, tail, child, gap < rangeSquared(node));
    }
    head += 1;
  }

  let end = start;
  while (head < tail && queue[head] >= control.firstCell && end < limit - cellSize - 8) {
    const cell = queue[head] - control.firstCell;
    wake(cell);
    for (const row of rowsOfCell(context, cell)) {
      const j = particles[row];
      const offset = space.separation(middle, j.boxPosition);
      const keep = gapSquared(offset, half) < rangeSquared(j);
      offset.forEach((x, axis) => append(offsets[axis], end, x, keep));
      if (declared.hasInactive) append(store.candidateScatter, end, j.scatterRadius ** 2, keep);
      end = append(store.candidates, end, row, keep);
    }
    head += 1;
  }
  return head < tail ? tooMany : end;
}
