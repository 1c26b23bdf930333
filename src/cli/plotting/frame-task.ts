/** The work on one frame of a film. This is what the processes of frame-pool.ts run. */
import { type EncodedFrame, encodeFrame, type FilmPlan } from '../../analysis/plot/film/frame.ts';
import { type Extents, extentsOf } from '../../analysis/plot/ranges.ts';
import { figureFor, type FigureRequest } from './figure.ts';

export interface FrameTask {
  request: FigureRequest;
  index: number;
  /** Without one, the frame is only measured. */
  plan?: FilmPlan;
}

export interface FrameOutcome {
  result: Extents[] | EncodedFrame;
  warnings: string[];
}

export async function runFrameTask({ request, index, plan }: FrameTask): Promise<FrameOutcome> {
  const warnings: string[] = [];
  const figure = await figureFor(request, (message) => warnings.push(message));
  const result = plan ? await encodeFrame(figure, index, plan) : figure.panels.map(extentsOf);
  return { result, warnings };
}
