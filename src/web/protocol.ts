/**
 * What the page and its worker say to each other. The page holds the controls and knows no physics;
 * the worker runs the solvers and draws the figures, so that the page never waits for either.
 */

/** As they stand in the address. An empty one is the problem's or the solver's default. */
export interface Settings {
  problem: string;
  dim: string;
  n: string;
  solver: string;
  versus: string;
  field: string;
  riemann: string;
  limiter: string;
  kernel: string;
  tmax: string;
}

export type Request =
  | { type: 'start'; settings: Settings }
  | { type: 'show'; field: string }
  | { type: 'play' | 'pause' | 'step' };

export interface Picture {
  svg: string;
  description: string;
}

/** A number and what it is, for each solver. */
export interface Readout {
  name: string;
  values: (number | undefined)[];
}

export interface Frame {
  type: 'frame';
  /** The share of the run that is done. */
  progress: number;
  isFinished: boolean;
  fields: Picture[];
  history: Picture[];
  readouts: Readout[];
}

/** How to repeat one solver's run on the command line. */
export interface Recipe {
  solver: string;
  fileName: string;
  parameterText: string;
  commands: string;
}

export type Reply =
  | { type: 'started'; threads: number; recipes: Recipe[]; warnings: string[] }
  | Frame
  | { type: 'failed'; message: string };
