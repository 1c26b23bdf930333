/** Common axes and colour bars, so that panels or the frames of a film can be compared. */
import { lengthsOf } from './arrows.ts';
import type { Axis, Panel } from './figure.ts';
import { dataAlong } from './frame.ts';
import { valuesOf } from './grids.ts';
import { extent } from './scale.ts';

const scales = ['x', 'y', 'map', 'arrows'] as const;
type Scale = (typeof scales)[number];

/** The least and the greatest value on each scale of a panel, or nothing if it shows none. */
export type Extents = Record<Scale, readonly number[]>;

const forEachScale = (valuesOn: (scale: Scale) => readonly number[] | undefined): Extents =>
  Object.fromEntries(scales.map((scale) => [scale, valuesOn(scale) ?? []])) as Extents;

function dataOn(panel: Panel, scale: Scale): ArrayLike<number>[] {
  if (scale === 'map') return panel.map ? [valuesOf(panel.map.grid)] : [];
  if (scale === 'arrows') return panel.arrows ? [lengthsOf(panel.arrows)] : [];
  return dataAlong(panel, scale);
}

export function extentsOf(panel: Panel): Extents {
  return forEachScale((scale) => {
    const { log, include = [] }: Axis = panel[scale] ?? {};
    return extent([...dataOn(panel, scale), include], log);
  });
}

export function unionOf(all: readonly Extents[]): Extents {
  return forEachScale((scale) => extent(all.map((extents) => extents[scale])));
}

/** `panel`, with room for these extents. */
export function widened(panel: Panel, { x, y, map, arrows }: Extents): Panel {
  return {
    ...panel,
    x: { ...panel.x, include: x },
    y: { ...panel.y, include: y },
    map: panel.map && { ...panel.map, include: map },
    arrows: panel.arrows && { ...panel.arrows, include: arrows },
  };
}

export function onCommonRanges(panels: readonly Panel[]): readonly Panel[] {
  if (panels.length === 1) return panels;
  const common = unionOf(panels.map(extentsOf));
  return panels.map((panel) => widened(panel, common));
}
