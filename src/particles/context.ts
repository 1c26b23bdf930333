/** What every pass is written against. */
import { lanes, leastInAllLanes } from '../engine/lanes.ts';
import { kernels } from '../physics/kernels/index.ts';
import { normSquared } from '../physics/vector.ts';
import { cellSize } from './cells/shape.ts';
import { smoothingOf } from './model.ts';
import type { Config, Model } from './model.ts';
import { roles, type Pair, type Particle } from './particle.ts';
import type { Scheme } from './scheme.ts';
import { sourceTermsOf, type Sources } from './sources.ts';
import type { Space } from './space.ts';
import type { Control, Store } from './tables.ts';

export interface Context {
  model: Model;
  scheme: Scheme;
  store: Store;
  control: Control;
  space: Space;
  sources: Sources;
}

/** Passes by name. Each takes the number of a piece of work. */
export type Passes = Record<string, (piece: number) => void>;

/** Room for what `append` writes after each block's stretch of the active list. */
export const activePadding = 8;

export function modelOf(config: Config): Model {
  const terms = sourceTermsOf(config.sources);
  return {
    ...config,
    real: config.precision === 'mixed' ? 'single' : 'double',
    smoothing: smoothingOf(kernels[config.kernel], config.dimension, config.eta),
    hasGravity: terms.some((term) => term.gravity !== undefined),
    hasHeatSources:
      config.sources?.hasCustom === true || terms.some((term) => term.relaxEnergy !== undefined),
  };
}

export const activeStart = ({ control }: Context, block: number): number =>
  block * (control.blockSize + activePadding);

/** The particles that a block advances in this step, in lanes. */
export function* activeIn(context: Context, block: number): Generator<[Particle, number]> {
  const { active, blocks, particles } = context.store;
  const start = activeStart(context, block);
  const end = start + blocks[block].activeCount;
  for (const k of lanes(start, end)) {
    // Lanes past the end must find a particle with a neighbour list.
    const row = active[Math.min(k, end - 1)];
    yield [particles[row], row];
  }
}

/** A block's active particles, cell by cell, as stretches of the active list. */
export function* activeCellsIn(context: Context, block: number): Generator<[number, number]> {
  const { active, blocks } = context.store;
  const blockEnd = activeStart(context, block) + blocks[block].activeCount;
  let start = activeStart(context, block);
  while (start < blockEnd) {
    const nextCell = (active[start] | (cellSize - 1)) + 1;
    let end = Math.min(start + cellSize, blockEnd);
    while (active[end - 1] >= nextCell) end -= 1;
    yield [start, end];
    start = end;
  }
}

/** The first row of each cell of a block, and the row after its last. */
export function* cellsIn({ control }: Context, block: number): Generator<[number, number, number]> {
  const end = Math.min((block + 1) * control.blockSize, control.count);
  for (let first = block * control.blockSize; first < end; first += cellSize) {
    yield [first >> Math.log2(cellSize), first, Math.min(first + cellSize, end)];
  }
}

/** Whether the flow and the sources act on a particle. */
export const isFree = ({ model }: Context, i: Particle): boolean =>
  !model.holds || i.role === roles.free;

/** Whether a particle's step ends now. */
export const isDue = ({ model, control }: Context, i: Particle): boolean =>
  !model.individualSteps || i.wake <= control.now + control.everyone;

/** The time since a particle's step began. */
export const elapsedOf = ({ model, control }: Context, i: Particle): number =>
  (model.individualSteps ? control.now - i.start : control.now) * control.cycle;

export function pairOf(space: Space, i: Particle, j: Particle): Pair {
  const s = space.separation(i.site, j.site);
  const r = Math.sqrt(normSquared(s));
  return { j, s, r, inverseR: r > 0 ? 1 / r : 0 };
}

/** Each lane has a particle, and walks its own list. */
export function* neighboursOf({ store, space }: Context, i: Particle): Generator<Pair> {
  const { listStart, innerCount } = i;
  const pairAt = (k: number): Pair => pairOf(space, i, store.particles[store.lists[listStart + k]]);
  // While no lane has run out, nothing need be masked.
  const common = leastInAllLanes(innerCount);
  for (let k = 0; k < common; k++) yield pairAt(k);
  for (let k = common; k < innerCount; k++) yield pairAt(Math.min(k, innerCount));
}
