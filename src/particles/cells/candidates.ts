/** Collects the particles that may be neighbours of those in a box. */
import { append, lanes } from '../../engine/lanes.ts';
import { add } from '../../physics/vector.ts';
import type { Context } from '../context.ts';
import { counter, hasPassive } from '../tables.ts';
import type { Bounds } from '../tables.ts';
import { gapSquared } from './bounds.ts';
import { cellSize } from './shape.ts';

export interface Query extends Bounds {
  radius: number;
}

/** What `collect` gives if the candidates do not fit. */
export const tooMany = -1;

/**
 * Adds to the candidates, from `start` on and below `limit`, all particles within the radius of the
 * box and those whose reach covers it, with their offsets from its middle. Gives the new end.
 * `wake` brings a cell up to date before it is read.
 */
export function collect(
  { model, store, control, space }: Context,
  { site, half, radius }: Query,
  start: number,
  limit: number,
  wake: (cell: number) => void,
): number {
  const { queue, nodes, particles } = store;
  const passive = hasPassive(model);
  const offsets = [store.candidateX, store.candidateY, store.candidateZ];

  // Breadth first, so that the queue ends with the cells, in order.
  queue[0] = 0;
  let [head, tail] = [0, 1];
  while (head < tail && queue[head] < control.firstCell && tail < control.scratchCapacity - 8) {
    const firstChild = 4 * queue[head] + 1;
    for (const child of lanes(firstChild, firstChild + 4, { padded: true })) {
      const node = nodes[child];
      const gap = gapSquared(space.separation(site, node.site), add(half, node.half));
      tail = append(
        queue,
        tail,
        child,
        gap < (passive ? Math.max(radius, node.reach) : radius) ** 2,
      );
    }
    head += 1;
  }

  let end = start;
  while (head < tail && queue[head] >= control.firstCell && end < limit - cellSize - 8) {
    const cell = queue[head] - control.firstCell;
    wake(cell);
    for (const row of lanes(cell * cellSize, Math.min((cell + 1) * cellSize, control.count))) {
      const j = particles[row];
      const offset = space.separation(site, j.site);
      const keep = gapSquared(offset, half) < (passive ? Math.max(radius, j.reach) : radius) ** 2;
      offset.forEach((x, axis) => append(offsets[axis], end, x, keep));
      if (passive) append(store.candidateReach, end, j.reach ** 2, keep);
      end = append(store.candidates, end, row, keep);
    }
    head += 1;
  }
  return head < tail ? tooMany : end;
}

/** Asks the host for more room for candidates, and to search again. */
export function reportFull({ store }: Context): void {
  store.counters[counter.scratchFull] = 1;
}
