/** One frame of a film, from its figure to its bytes. */
import type { Figure } from '../figure.ts';
import { type Extents, widened } from '../ranges.ts';
import { drawFigure } from '../render.ts';
import type { Size } from '../svg.ts';
import type { Film } from './format.ts';
import { filmFormats } from './formats.ts';

/** What all frames share, as plain data. */
export interface FilmPlan extends Film {
  /** A key of `filmFormats`. */
  format: string;
  /** For each panel, over all frames. */
  extents: Extents[];
  /** That of the first frame, once it is drawn. */
  size?: Size;
}

export interface EncodedFrame {
  bytes: Uint8Array;
  size: Size;
}

export async function encodeFrame(
  own: Figure,
  index: number,
  plan: FilmPlan,
): Promise<EncodedFrame> {
  // Legend and title stay put while the data and the time change.
  const panels = own.panels.map((panel, k) =>
    widened({ ...panel, legend: 'above' }, plan.extents[k]),
  );
  const figure: Figure = { ...own, panels, titleAt: 'left' };
  const { svg, size: ownSize } = drawFigure(figure, plan.size);
  const size = plan.size ?? ownSize;
  return { bytes: await filmFormats[plan.format].encode({ index, figure, svg, size }, plan), size };
}
