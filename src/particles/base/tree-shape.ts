/**
 * The shape of the cell tree, which follows from the number of particles alone. Space is halved
 * again and again at the median, so every cell holds the same number of consecutive particles
 * however the density varies. Four cells make a node, four nodes a larger one, and so on to the
 * root, node 0. The children of node n are 4n + 1 to 4n + 4.
 */

export const cellSize = 16;
/** Room for what `append` writes after each block's stretch of the active list. */
export const activePadding = 8;

export interface TreeShape {
  cellCount: number;
  firstCell: number;
  nodeCount: number;
  /** Particles in a block, the unit of work. It does not depend on the number of threads. */
  blockSize: number;
  blockCount: number;
}

/** Enough blocks to keep many threads busy, and few enough to sort into colours at every step. */
const mostBlocks = 512;

export function treeShape(count: number, dimension: number): TreeShape {
  const cellCount = Math.ceil(count / cellSize);
  let firstCell = 1;
  while (3 * firstCell + 1 < cellCount) firstCell = 4 * firstCell + 1;
  // A block must be wider than two support radii for blocks on its two sides to run together. In 1D
  // a smaller one would be too little work to hand to a thread.
  let blockSize = [1024, 256, 512][dimension - 1];
  while (blockSize * mostBlocks < count) blockSize *= 2;
  const nodeCount = firstCell + cellCount + 4;
  return { cellCount, firstCell, nodeCount, blockSize, blockCount: Math.ceil(count / blockSize) };
}
