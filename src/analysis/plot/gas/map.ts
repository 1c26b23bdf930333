/** A field over a plane: the whole of a 2D flow, or a slice or a projection of a 3D one. */
import { InputError } from '../../../core/errors.ts';
import type { Mesh, Particles } from '../../../core/state.ts';
import { kernels } from '../../../physics/kernels/index.ts';
import { describeBox } from '../../../simulation/extent.ts';
import { axisNames, shortNumber } from '../../../simulation/messages.ts';
import { boundariesOf } from '../../../simulation/solver-kind.ts';
import type { Panel, Range, Raster } from '../figure.ts';
import { extent, formatNumber } from '../scale.ts';
import { deposit } from './deposit.ts';
import { fieldOf } from './fields.ts';
import { withUnit } from './labels.ts';
import type { Snapshot } from './snapshot.ts';
import { lengthOf, type ShownSpan, type Span, type View } from './view.ts';

export interface MapOptions {
  /** In 3D: the line of sight, z by default, and where to cut it, by default in the middle. */
  slice?: { axis: number; at?: number };
  /** In 3D: the axis to integrate along. */
  project?: number;
  /** The part to show, for the horizontal and then the vertical axis. */
  window?: readonly Range[];
  /** Along the longer side. By default as many as are shown, or fewer where that would take more than seconds. */
  pixels?: number;
  /** Pixels of the output to each of the figure's; 2 by default. */
  zoom?: number;
  log?: boolean;
  range?: Range;
  colours?: string;
}

/** The side of a square map that is alone in its figure. */
const usualSide = 520;
/** About a second's work. */
const mostKernelValues = 3e8;
/** Copies included: some seconds' work. A few boxes are drawn however many particles they hold. */
const [mostDrawnParticles, alwaysDrawnCopies] = [2e7, 30];

/** The box, grown to hold gas that has left it through an open end. */
function occupiedRange({ state }: Snapshot, { axis, box, ends }: Span): Range {
  if (state.kind === 'mesh' || !ends.includes('open')) return box;
  const edges = (side: number): Float64Array =>
    state.supportRadius!.map((H, j) => state.position[3 * j + axis] + side * H);
  const [low, high] = extent([edges(-1), edges(1), box])!;
  return [ends[0] === 'open' ? low : box[0], ends[1] === 'open' ? high : box[1]];
}

function viewOf(snapshot: Snapshot, { slice, project, window = [] }: MapOptions): View {
  const { box, dimension } = snapshot.state;
  const spans = boundariesOf(snapshot.parameters).map((ends, axis): Span => {
    return { axis, ends, box: [box.origin[axis], box.origin[axis] + box.size[axis]] };
  });
  const depth = dimension === 3 ? spans[project ?? slice?.axis ?? 2] : undefined;
  const [across, up] = spans
    .filter((span) => span !== depth)
    .map((span, k): ShownSpan => ({ ...span, shown: window[k] ?? occupiedRange(snapshot, span) }));
  if (!depth) return { across, up };

  const at = slice?.at ?? (depth.box[0] + depth.box[1]) / 2;
  const [low, high] = occupiedRange(snapshot, depth);
  if (at < low || at > high) {
    throw new InputError(
      `${snapshot.name}: the slice ${axisNames[depth.axis]} = ${at} misses the box, which runs from ${shortNumber(low)} to ${shortNumber(high)}.`,
    );
  }
  return { across, up, depth: { ...depth, at } };
}

function pixelCounts({ across, up }: View, particles: Particles, options: MapOptions): number[] {
  const sides = [across, up].map(({ shown }) => lengthOf(shown));
  const longest = Math.max(...sides);
  let pixels = options.pixels ?? usualSide * (options.zoom ?? 2);
  if (options.project !== undefined && !options.pixels) {
    const covered = particles.supportRadius!.reduce((area, H) => area + Math.PI * H * H, 0);
    const whole = Math.max(longest, lengthOf(across.box), lengthOf(up.box));
    pixels = Math.min(pixels, Math.max(256, whole * Math.sqrt(mostKernelValues / covered)));
  }
  return sides.map((side) => Math.max(1, Math.round((pixels * side) / longest)));
}

/** A periodic box is drawn once for each copy in the window, so one in the wrong units would never end. */
function requireFewCopies(
  { name, state, samples }: Snapshot,
  { across, up }: View,
  pixels: number[],
): void {
  // A kernel is at least a pixel wide, and so reaches that far into the window from outside.
  const reach = Math.max(lengthOf(across.shown) / pixels[0], lengthOf(up.shown) / pixels[1]);
  const copies = [across, up]
    .filter(({ ends }) => ends[0] === 'periodic')
    .reduce(
      (product, { shown, box }) =>
        product * Math.max(1, (lengthOf(shown) + 2 * reach) / lengthOf(box)),
      1,
    );
  if (copies <= Math.max(alwaysDrawnCopies, mostDrawnParticles / samples.length)) return;
  throw new InputError(
    `${name}: the window spans ${shortNumber(Math.round(copies))} copies of the periodic box ${describeBox(state.box, state.dimension)}, ` +
      "which is too many to draw. Give --window in the file's units.",
  );
}

/**
 * In a plane, A = Σ V_j A_j W_j / Σ V_j W_j, which is exact for a constant however the particles
 * lie. A projection gives the mass-weighted mean of `value`, or without one the mass per area.
 */
function rasterOfParticles(
  snapshot: Snapshot,
  value: Float64Array | undefined,
  view: View,
  options: MapOptions,
): Raster {
  const particles = snapshot.state as Particles;
  const { position, mass, density, dimension } = particles;
  const isProjected = options.project !== undefined;
  const spread = {
    position,
    supportRadius: particles.supportRadius!,
    kernel: kernels[snapshot.parameters.kernel!].shape(dimension),
    weight: isProjected ? mass : mass.map((m, j) => m / density![j]),
    value: value ?? mass,
  };
  const pixels = pixelCounts(view, particles, options);
  requireFewCopies(snapshot, view, pixels);
  const sums = deposit(spread, view, pixels, isProjected);
  const values = value ? sums.weighted.map((sum, k) => sum / sums.weight[k]) : sums.weight;
  const { columns, rows } = sums;
  return { columns, rows, values, xRange: view.across.shown, yRange: view.up.shown };
}

function rasterOfMesh({ cells }: Mesh, values: Float64Array, { across, up }: View): Raster {
  return { columns: cells[0], rows: cells[1], values, xRange: across.box, yRange: up.box };
}

export function mapPanel(snapshot: Snapshot, fieldName: string, options: MapOptions): Panel {
  const { state, name } = snapshot;
  if (state.dimension < 3 && (options.slice || options.project !== undefined)) {
    throw new InputError(`${name} is ${state.dimension}D, and only 3D gas is sliced or projected.`);
  }
  if (state.kind === 'mesh' && state.dimension === 3) {
    throw new InputError(`${name} is a 3D mesh, which can be drawn only with --profile.`);
  }
  const view = viewOf(snapshot, options);
  const field = fieldOf(snapshot, fieldName);
  const isProjected = options.project !== undefined;
  const isColumn = isProjected && field.label === 'density';
  const grid =
    state.kind === 'mesh'
      ? rasterOfMesh(state, field.values, view)
      : rasterOfParticles(snapshot, isColumn ? undefined : field.values, view, options);

  const [low, high] = extent([grid.values]) ?? [0, 0];
  const isSigned = field.isSigned && !options.log;
  const { across, up, depth } = view;
  const place = depth && `${axisNames[depth.axis]} = ${formatNumber(depth.at)}`;
  const projected = isColumn ? 'column density' : `mass-weighted ${field.label}`;
  const label = isProjected ? projected : field.label + (place ? ` at ${place}` : '');
  const axisLabel = ({ axis }: Span): string =>
    withUnit(axisNames[axis], { length: 1 }, state.units);
  return {
    x: { label: axisLabel(across), range: options.window?.[0] },
    y: { label: axisLabel(up), range: options.window?.[1] },
    map: {
      grid,
      label: withUnit(label, isColumn ? { mass: 1, length: -2 } : field.powers, state.units),
      smooth: state.kind === 'particles',
      log: options.log,
      range: options.range,
      include: isSigned ? [-high, -low] : [],
      scheme: options.colours ?? (isSigned ? 'diverging' : 'viridis'),
    },
  };
}
