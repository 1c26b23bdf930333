/** A field over a plane: the whole of a 2D flow, or a slice or a projection of a 3D one. */
import { InputError } from '../../../core/errors.ts';
import { axisNames } from '../../../simulation/messages.ts';
import type { Panel, Range } from '../figure.ts';
import { extent, formatNumber } from '../scale.ts';
import { velocityArrows } from './arrows.ts';
import { dotsOf } from './dots.ts';
import { type Field, fieldOf } from './fields.ts';
import { withUnit } from './labels.ts';
import { rasterOfGas } from './raster.ts';
import type { Snapshot } from './snapshot.ts';
import { countsAlong, lengthOf, type Span, type View, viewOf, type ViewOptions } from './view.ts';

export interface MapOptions extends ViewOptions {
  /** Draw each particle as a dot, and not the field between them. */
  dots?: boolean;
  /** Draw this many arrows of velocity along the longer side. */
  arrows?: number;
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

function pixelCounts({ state }: Snapshot, view: View, options: MapOptions): number[] {
  let pixels = options.pixels ?? usualSide * (options.zoom ?? 2);
  if (view.isProjected && !options.pixels && state.kind === 'particles') {
    const covered = state.supportRadius!.reduce((area, H) => area + Math.PI * H * H, 0);
    const whole = Math.max(
      ...[view.across, view.up].flatMap(({ shown, box }) => [shown, box].map(lengthOf)),
    );
    pixels = Math.min(pixels, Math.max(256, whole * Math.sqrt(mostKernelValues / covered)));
  }
  return countsAlong(view, pixels);
}

export function mapPanel(snapshot: Snapshot, wanted: string | Field, options: MapOptions): Panel {
  const { state, name } = snapshot;
  if (state.dimension < 3 && (options.slice || options.project !== undefined)) {
    throw new InputError(`${name} is ${state.dimension}D, and only 3D gas is sliced or projected.`);
  }
  if (state.kind === 'mesh' && state.dimension === 3) {
    throw new InputError(`${name} is a 3D mesh, which can be drawn only with --profile.`);
  }
  const view = viewOf(snapshot, options);
  const field = fieldOf(snapshot, wanted);
  const isSummed = view.isProjected && !options.dots;
  const isColumn = isSummed && field.name === 'density';
  const grid = options.dots
    ? dotsOf(snapshot, field.values, view)
    : rasterOfGas(
        snapshot,
        isColumn ? undefined : field.values,
        view,
        pixelCounts(snapshot, view, options),
      );

  const [low, high] = extent([grid.values]) ?? [0, 0];
  const isSigned = field.isSigned && !options.log;
  const { across, up, depth } = view;
  const place =
    depth && !view.isProjected && `${axisNames[depth.axis]} = ${formatNumber(depth.at)}`;
  const projected = isColumn ? 'column density' : `mass-weighted ${field.label}`;
  const label = isSummed ? projected : field.label + (place ? ` at ${place}` : '');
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
    arrows: options.arrows ? velocityArrows(snapshot, view, options.arrows) : undefined,
  };
}
