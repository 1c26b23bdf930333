/** Common axes and colour bars, so that panels or the frames of an animation can be compared. */
import type { Axis, Panel } from './figure.ts';
import { dataAlong } from './frame.ts';
import { extent } from './scale.ts';

type Scale = 'x' | 'y' | 'map';

/** Remembers how far the data of some panels reach, and not the data. */
export class CommonRanges {
  readonly #reach: Record<Scale, readonly number[]> = { x: [], y: [], map: [] };

  add(panel: Panel): this {
    for (const scale of ['x', 'y', 'map'] as const) {
      const { log, include = [] }: Axis = panel[scale] ?? {};
      const data = scale === 'map' ? [panel.map?.grid.values ?? []] : dataAlong(panel, scale);
      this.#reach[scale] = extent([...data, include, this.#reach[scale]], log) ?? [];
    }
    return this;
  }

  /** `panel`, with room for all that has been added. */
  widen(panel: Panel): Panel {
    const { x, y, map } = this.#reach;
    return {
      ...panel,
      x: { ...panel.x, include: x },
      y: { ...panel.y, include: y },
      map: panel.map && { ...panel.map, include: map },
    };
  }
}

export function onCommonRanges(panels: readonly Panel[]): Panel[] {
  const common = panels.reduce((ranges, panel) => ranges.add(panel), new CommonRanges());
  return panels.map((panel) => common.widen(panel));
}
