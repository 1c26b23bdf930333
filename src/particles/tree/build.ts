/** The host's side of the tree. */
import type { ParticleSet } from '../base/particle-set.ts';
import { cellSize } from '../base/tree-shape.ts';
import { nowhere } from './bounds.ts';

/** Sorts the rows from `start` on into compact cells. Leaves the old row of each in `rows.room`. */
export function sortIntoCells(set: ParticleSet, start: number): void {
  const { engine, count, shape, rows } = set;
  set.overBlocks('sortKeys');
  for (let width = 2 ** Math.ceil(Math.log2(shape.cellCount)); width > 1; width /= 2) {
    const splitCount = Math.ceil(shape.blockSize / (width * cellSize));
    set.control({ sortStart: start, splitWidth: width, splitCount });
    engine.run('sortSplit', Math.ceil(shape.cellCount / (width * splitCount)));
  }
  const { room, parts } = rows;
  engine.timed('reorder', () =>
    rows.copy(room.subarray(start, count), start, parts, room.subarray(count)),
  );
}

/** Empties the nodes at the end of each level, which no refit gets to. */
export function emptySpareNodes({ memory, shape }: ParticleSet): void {
  const { part } = memory.layout.fields.nodes.half;
  let [start, count] = [shape.firstCell, shape.cellCount];
  for (; start > 0; [start, count] = [(start - 1) / 4, Math.ceil(count / 4)]) {
    for (let node = start + count; (node - start) % 4 !== 0; node++) {
      memory.words(part).fill(0, (node * part.stride) / 4, ((node + 1) * part.stride) / 4);
      memory.set('nodes', { half: nowhere }, node);
    }
  }
}

/** Refits the tree, makes a task of each block with work, and counts the active particles. */
export function findTasks(set: ParticleSet): number {
  set.overBlocks('refitCells');
  set.engine.run('refitNodes', 1);
  const [active, busy] = ['activeCount', 'busyCount'].map((name) =>
    set.memory.column('blocks', name),
  );
  const blocks: number[] = [];
  let updates = 0;
  for (let block = 0; block < set.shape.blockCount; block++) {
    if (busy.at(block) > 0) blocks.push(block);
    updates += active.at(block);
  }
  set.setTasks(blocks);
  return updates;
}
