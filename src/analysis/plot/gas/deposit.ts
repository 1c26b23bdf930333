/** Particles onto pixels, each spread by its kernel, as in Price (2007), "SPLASH". */
import type { KernelShape } from '../../../physics/kernels/kernel.ts';
import { copiesNear, lengthOf, type ShownSpan, type View } from './view.ts';

export interface Spread {
  position: Float64Array;
  supportRadius: Float64Array;
  kernel: KernelShape;
  /** w_j and A_j of the sums. */
  weight: Float64Array;
  value: Float64Array;
}

/** Sums over particles at the centre of each pixel, laid out as in a `Raster`. */
export interface Deposit {
  columns: number;
  rows: number;
  /** Σ w_j W_j */
  weight: Float64Array;
  /** Σ w_j A_j W_j */
  weighted: Float64Array;
}

const tableSize = 4096;

/** Samples f(q) at equal steps of q², which spares a square root for each pixel. */
function tabulate(f: (q: number) => number): Float64Array {
  return Float64Array.from({ length: tableSize }, (_, k) => f(Math.sqrt((k + 0.5) / tableSize)));
}

/** ∫ w dz along a line that passes the centre at the distance q. */
function columnOf(kernel: KernelShape, q: number): number {
  const steps = 32;
  const dz = Math.sqrt(1 - q * q) / steps;
  let sum = 0;
  for (let k = 0; k < steps; k++) sum += kernel.w(Math.hypot(q, (k + 0.5) * dz));
  return 2 * sum * dz;
}

/** A kernel on the picture, in coordinates that put the centres of pixels at whole numbers. */
interface Footprint {
  x: number;
  y: number;
  radiusX: number;
  radiusY: number;
  /** q² at its centre, which is above 0 for a particle beside the plane of a slice. */
  offset: number;
}

/** The sum of the kernel over all pixels, also those beyond the picture. */
function sumOver({ x, y, radiusX, radiusY }: Footprint, table: Float64Array): number {
  let sum = 0;
  for (let row = Math.ceil(y - radiusY); row < y + radiusY; row++) {
    for (let column = Math.ceil(x - radiusX); column < x + radiusX; column++) {
      const qSquared = ((column - x) / radiusX) ** 2 + ((row - y) / radiusY) ** 2;
      if (qSquared < 1) sum += table[(qSquared * tableSize) | 0];
    }
  }
  return sum;
}

function stamp(
  { columns, rows, weight, weighted }: Deposit,
  { x, y, radiusX, radiusY, offset }: Footprint,
  table: Float64Array,
  amount: number,
  value: number,
): void {
  const curvature = tableSize / (radiusX * radiusX);
  const lastRow = Math.min(rows - 1, Math.floor(y + radiusY));
  for (let row = Math.max(0, Math.ceil(y - radiusY)); row <= lastRow; row++) {
    const closest = offset + ((row - y) / radiusY) ** 2;
    if (closest >= 1) continue;
    const halfChord = radiusX * Math.sqrt(1 - closest);
    const last = Math.min(columns - 1, Math.floor(x + halfChord)) | 0;
    const [start, firstEntry] = [(row * columns) | 0, closest * tableSize];
    for (let column = Math.max(0, Math.ceil(x - halfChord)) | 0; column <= last; column++) {
      const entry = (firstEntry + curvature * (column - x) * (column - x)) | 0;
      const share = entry < tableSize ? amount * table[entry] : 0;
      weight[start + column] += share;
      weighted[start + column] += share * value;
    }
  }
}

/** In a projection, W is integrated along the line of sight; else it is taken in the plane. */
export function deposit(
  spread: Spread,
  { across, up, depth, isProjected }: View,
  [columns, rows]: readonly number[],
): Deposit {
  const { position, supportRadius, kernel } = spread;
  const size = columns * rows;
  const sums = { columns, rows, weight: new Float64Array(size), weighted: new Float64Array(size) };
  const table = tabulate(isProjected ? (q) => columnOf(kernel, q) : (q) => kernel.w(q));
  const [dx, dy] = [lengthOf(across.shown) / columns, lengthOf(up.shown) / rows];
  // Bounds the periodic copies of a particle whose radius is out of all proportion.
  const widest = 2 * Math.max(...[across.box, across.shown, up.box, up.shown].map(lengthOf));
  const slice = isProjected ? undefined : depth;

  for (let j = 0; j < supportRadius.length; j++) {
    // A kernel narrower than a pixel could fall between their centres.
    const H = Math.max(Math.min(supportRadius[j], widest), dx, dy);
    const near = (span: ShownSpan): number[] =>
      copiesNear(span, position[3 * j + span.axis], H, span.shown);
    const offsets = slice
      ? copiesNear(slice, position[3 * j + slice.axis], H, [slice.at, slice.at]).map(
          (z) => ((z - slice.at) / H) ** 2,
        )
      : [0];
    for (const offset of offsets) {
      for (const y of near(up)) {
        for (const x of near(across)) {
          const footprint = {
            x: (x - across.shown[0]) / dx - 0.5,
            y: (y - up.shown[0]) / dy - 0.5,
            radiusX: H / dx,
            radiusY: H / dy,
            offset,
          };
          // A few pixels sample a kernel poorly; scaling by their sum keeps a projection's mass.
          const scale =
            isProjected && footprint.radiusX < 5
              ? 1 / (sumOver(footprint, table) * dx * dy)
              : kernel.normalisation / (slice ? H * H * H : H * H);
          stamp(sums, footprint, table, scale * spread.weight[j], spread.value[j]);
        }
      }
    }
  }
  return sums;
}
