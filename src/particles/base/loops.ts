/** The ways in which passes go over particles. */
import { lanes, leastInAllLanes } from '../../engine/lanes.ts';
import { normSquared } from '../../physics/vector.ts';
import type { Context } from './module.ts';
import { isGhost, roles, type Pair, type Particle } from './particle.ts';
import type { Space } from './space.ts';
import { activePadding, cellSize } from './tree-shape.ts';

export const activeStart = ({ control }: Context, block: number): number =>
  block * (control.blockSize + activePadding);

/** The particles that a task advances in this step, in lanes, and their rows. */
export function* activeIn<P extends Particle>(
  context: Context<P>,
  task: number,
): Generator<[P, number]> {
  const { active, blocks, particles, tasks } = context.store;
  const start = activeStart(context, tasks[task]);
  const end = start + blocks[tasks[task]].activeCount;
  for (const k of lanes(start, end)) {
    // Lanes past the end must find a particle with a neighbour list.
    const row = active[Math.min(k, end - 1)];
    yield [particles[row], row];
  }
}

/** The same, cell by cell, as stretches of the active list. */
export function* activeCellsIn(context: Context, task: number): Generator<[number, number]> {
  const { active, blocks, tasks } = context.store;
  let start = activeStart(context, tasks[task]);
  const blockEnd = start + blocks[tasks[task]].activeCount;
  while (start < blockEnd) {
    const nextCell = (active[start] | (cellSize - 1)) + 1;
    let end = Math.min(start + cellSize, blockEnd);
    while (active[end - 1] >= nextCell) end -= 1;
    yield [start, end];
    start = end;
  }
}

export const blockEnd = ({ control }: Context, block: number): number =>
  Math.min((block + 1) * control.blockSize, control.count);

export const rowsOfBlock = (context: Context, block: number): Generator<number> =>
  lanes(block * context.control.blockSize, blockEnd(context, block));

export const rowsOfCell = ({ control }: Context, cell: number): Generator<number> =>
  lanes(cell * cellSize, Math.min((cell + 1) * cellSize, control.count));

export function* cellsIn(context: Context, block: number): Generator<number> {
  const end = blockEnd(context, block);
  for (let first = block * context.control.blockSize; first < end; first += cellSize) {
    yield first >> Math.log2(cellSize);
  }
}

/** Whether a particle is advanced here; and whether the flow and the sources act on it. */
export const isOwn = ({ model }: Context, i: Particle): boolean =>
  !model.hasGhosts || !isGhost(i.role);
export const isFree = ({ model }: Context, i: Particle): boolean =>
  !model.holds || i.role === roles.free;

export function pairOf<P extends Particle>(space: Space, i: P, j: P): Pair<P> {
  const s = space.separation(i.boxPosition, j.boxPosition);
  const r = Math.sqrt(normSquared(s));
  return { j, s, r, inverseR: r > 0 ? 1 / r : 0 };
}

/** Each lane has a particle, and walks its own list. */
export function* neighboursOf<P extends Particle>(
  { store, space }: Context<P>,
  i: P,
): Generator<Pair<P>> {
  const { listStart, gatherCount } = i;
  const pairAt = (k: number): Pair<P> =>
    pairOf(space, i, store.particles[store.lists[listStart + k]]);
  // While no lane has run out, nothing need be masked.
  const common = leastInAllLanes(gatherCount);
  for (let k = 0; k < common; k++) yield pairAt(k);
  for (let k = common; k < gatherCount; k++) yield pairAt(Math.min(k, gatherCount));
}
