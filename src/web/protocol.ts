/**
 * What the page and its worker say to each other. The page holds the controls and knows no physics;
 * the worker runs the solvers and draws the figures, so that the page never waits for either.
 */
import type { State } from '../core/state.ts';
import type { GivenParameters } from '../simulation/parameters/keys.ts';

/** Particles or cells; a tab has little memory and patience. */
export const mostElements = 128 ** 3;
export const mostZoom = 256;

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
  /** These three are `1` when on. */
  log: string;
  dots: string;
  arrows: string;
  zoom: string;
  centre: string;
}

export interface Zoom {
  factor: number;
  /** Along x and y, as shares of the box's sides. */
  centre: number[];
}

/** How the gas is drawn. It can change while a run goes on. */
export interface Display {
  field: string;
  log: boolean;
  dots: boolean;
  arrows: boolean;
  zoom: Zoom;
}

export interface DroppedGas {
  name: string;
  state: State;
  parameters: GivenParameters;
  warnings: string[];
}

/** From the worker that reads files. Once it is ready, it takes a list of them. */
export type ReaderReply =
  { type: 'ready' } | { type: 'read'; gas: DroppedGas } | { type: 'failed'; message: string };

export type Request =
  | { type: 'start'; settings: Settings; display: Display; dropped?: DroppedGas }
  | { type: 'show'; display: Display }
  | { type: 'play' | 'pause' | 'step' };

export interface Picture {
  svg: string;
  description: string;
  /** Where its data lie, in its own pixels, if they follow the zoom. */
  dataArea?: { left: number; top: number; width: number; height: number };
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
