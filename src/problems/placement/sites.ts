/** Where particles go, and their masses, for a density given as a function of position. */
import { InputError } from '../../core/errors.ts';
import type { Box, Triple } from '../../core/state.ts';
import { limits } from '../../simulation/limits.ts';
import { shortNumber } from '../../simulation/messages.ts';
import type { Extent } from '../problem.ts';
import { triple } from '../../simulation/extent.ts';
import { product, type Layout, type LayoutContext } from './layout.ts';
import { seededRandom } from './random.ts';
import { stretchFor, type Stretch } from './stretch.ts';

export interface Site {
  position: Triple;
  mass: number;
}

export interface Placement extends LayoutContext {
  density(position: Triple): number;
  /** The parts that hold gas. Each is filled on its own, so that jumps between them stay sharp. */
  blocks: readonly Extent[];
  /** The axes along which the density varies inside a block. */
  gradedAxes: readonly number[];
  /** Particles in a row along x. */
  n: number;
  layout: Layout;
  equal: 'mass' | 'spacing';
  /** The largest random shift along each axis, in spacings. */
  jitter: number;
  /** The side on the axes that the blocks leave out; 0 for `slabRows` of the widest spacing. */
  width: number;
}

/** Room for the widest kernel, twice over. */
const slabRows = 12;

/** Samples of the density for each row of particles, by the number of graded axes. */
const samplesPerRow = [1, 64, 8, 2];

export const boxOf = (extent: Extent, width: number, dimension: number): Box => ({
  origin: triple((axis) => extent[axis]?.[0] ?? 0),
  size: triple((axis) => {
    if (axis >= dimension) return 1;
    return axis < extent.length ? extent[axis][1] - extent[axis][0] : width;
  }),
});

export const pointIn = (box: Box, point: Triple): Triple =>
  triple((axis) => box.origin[axis] + point[axis] * box.size[axis]);

export function refuseTooMany(count: number, most: number, noun: string): void {
  if (count <= most) return;
  throw new InputError(`That makes ${shortNumber(count)} ${noun}; the limit is ${most}. Lower n.`);
}

/** Also gives the width that the slab took. */
export async function placeSites(placement: Placement): Promise<{ sites: Site[]; width: number }> {
  const { dimension, n, equal, layout } = placement;
  const blocks = equal === 'mass' ? placement.blocks : [boundsOf(placement.blocks)];
  refuseTooMany(n ** blocks[0].length, limits.particles, 'particles');
  const stretches = blocks.map((block) => stretchOf(block, placement));

  // Equal masses need a spacing ∝ ρ^(−1/d). The blocks along the lowest row share the n particles.
  const closeness = stretches.map(({ meanDensity }) => meanDensity ** (1 / dimension));
  const rowLength = blocks.reduce(
    (total, [[low, high], across], b) =>
      across?.[0] === blocks[0][1]?.[0] ? total + (high - low) * closeness[b] : total,
    0,
  );
  const spacings = closeness.map((value) => rowLength / (n * value));
  const width = placement.width || slabRows * Math.max(...spacings);

  const boxes = blocks.map((block) => boxOf(block, width, dimension));
  const rows = boxes.map((box, b) => rowsIn(box, spacings[b], blocks.length > 1, placement));
  const count = rows.reduce((total, counts) => total + product(counts), 0);
  refuseTooMany(count, limits.particles, 'particles');

  const random = seededRandom(placement.seed);
  const shake = (point: Triple, counts: Triple): Triple =>
    triple((axis) => {
      const shift = axis < dimension ? (placement.jitter * (2 * random() - 1)) / counts[axis] : 0;
      return point[axis] + shift - Math.floor(point[axis] + shift);
    });

  const sites: Site[] = [];
  for (const [b, box] of boxes.entries()) {
    const volume = product(box.size) / product(rows[b]);
    for (const point of await layout.points(rows[b], placement)) {
      const position = pointIn(box, stretches[b].move(shake(point, rows[b])));
      const density = equal === 'mass' ? stretches[b].meanDensity : placement.density(position);
      if (density > 0) sites.push({ position, mass: density * volume });
    }
  }
  return { sites, width };
}

const boundsOf = (blocks: readonly Extent[]): Extent =>
  blocks[0].map((_, axis) => [
    Math.min(...blocks.map((block) => block[axis][0])),
    Math.max(...blocks.map((block) => block[axis][1])),
  ]);

function stretchOf(block: Extent, placement: Placement): Stretch {
  const { density, dimension, gradedAxes, n, equal } = placement;
  if (equal === 'spacing') return { meanDensity: 1, move: (point) => point };
  const box = boxOf(block, 0, dimension);
  const bins = triple((axis) => {
    const rows = Math.ceil((n * box.size[axis]) / box.size[0]);
    return gradedAxes.includes(axis)
      ? Math.min(2 ** 22, samplesPerRow[gradedAxes.length] * rows)
      : 1;
  });
  refuseTooMany(product(bins) / 64, limits.particles, 'particles');
  const inBlock = (point: Triple): Triple =>
    pointIn(
      box,
      triple((axis) => (axis < dimension ? point[axis] : 0)),
    );
  return stretchFor((point) => density(inBlock(point)), bins);
}

/** With `matchMass`, the rows along x make up for the rounding of those across. */
function rowsIn(box: Box, spacing: number, matchMass: boolean, placement: Placement): Triple {
  const { dimension, layout } = placement;
  const ideal = triple((axis) =>
    axis < dimension ? box.size[axis] / (spacing * layout.rowDistance[axis]) : 1,
  );
  const whole = (axis: number, rows: number): number =>
    axis < dimension
      ? layout.period[axis] * Math.max(1, Math.round(rows / layout.period[axis]))
      : 1;
  const [ny, nz] = [whole(1, ideal[1]), whole(2, ideal[2])];
  return [whole(0, matchMass ? product(ideal) / (ny * nz) : ideal[0]), ny, nz];
}
