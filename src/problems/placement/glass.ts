/** A glass: random points that pressure has pushed apart while friction brought them to rest. */
import { InputError } from '../../core/errors.ts';
import type { Particles, Triple } from '../../core/state.ts';
import { triple } from '../../simulation/extent.ts';
import { makeParticles } from '../../simulation/particles.ts';
import { lattice } from './lattice.ts';
import { indices, product, type Layout, type LayoutContext } from './layout.ts';
import { seededRandom } from './random.ts';

/** In spacings. Rows are lost, but no void is left that would take long to fill. */
const initialScatter = 1;
/** In the time that sound takes to cross one spacing. */
const stoppingTime = 4;
const relaxationTime = 60;

/** The kernel must fit twice into each side of a tile. */
const leastRows = 8;
/** By dimension, the most rows that are relaxed as one piece. */
const tileRows = [0, 0, 256, 32];

/** A large glass repeats a tile, if its rows divide evenly into tiles of a useful size. */
function tileOf(rows: number, dimension: number): number {
  for (let tile = tileRows[dimension]; tile >= 2 * leastRows && tile < rows; tile--) {
    if (rows % tile === 0) return tile;
  }
  return rows;
}

/** Positions in a periodic box whose sides are `rows`. */
async function relax(rows: Triple, context: LayoutContext): Promise<Float64Array> {
  const { dimension, seed, platform } = context;
  if (!platform) throw new Error('A glass needs a platform to run on.');
  const size = rows.slice(0, dimension);
  const random = seededRandom(seed);
  const positions = lattice
    .points(rows, context)
    .map((point) =>
      size.map((side, k) => (side * (1 + point[k]) + initialScatter * (2 * random() - 1)) % side),
    );

  const { Simulation } = await import('../../simulation/simulation.ts');
  const simulation = await Simulation.create(
    makeParticles({ size, positions, mass: 1 }),
    {
      solver: 'SPH',
      kernel: 'WENDLAND_C2',
      timestep: 'global',
      eos: 'isothermal',
      sound_speed: 1,
      src_drag_time: stoppingTime,
    },
    { platform },
  );
  try {
    simulation.advanceTo(relaxationTime);
    return (simulation.state() as Particles).position;
  } finally {
    simulation.close();
  }
}

export const glass: Layout = {
  summary: 'even but without rows, relaxed from random points by the SPH solver',
  rowDistance: [1, 1, 1],
  period: [1, 1, 1],
  async points(rows, context) {
    const { dimension } = context;
    // On a line, the only glass is the lattice.
    if (dimension === 1) return lattice.points(rows, context);
    if (Math.min(...rows.slice(0, dimension)) < leastRows) {
      throw new InputError(
        `A glass needs at least ${leastRows} particles across each part of the gas, and one has ${rows.slice(0, dimension).join(' × ')}. Raise n.`,
      );
    }
    const tile = triple((axis) => tileOf(rows[axis], dimension));
    const relaxed = await relax(tile, context);
    return indices(triple((axis) => rows[axis] / tile[axis])).flatMap((copy) =>
      Array.from({ length: product(tile) }, (_, i) =>
        triple((axis) => (copy[axis] * tile[axis] + relaxed[3 * i + axis]) / rows[axis]),
      ),
    );
  },
};
