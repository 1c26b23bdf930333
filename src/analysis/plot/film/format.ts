/** What a film's format provides. The formats themselves are listed in formats.ts. */
import type { Figure } from '../figure.ts';
import type { Size } from '../svg.ts';

export interface Film {
  title: string;
  /** Frames a second. */
  fps: number;
  frames: number;
}

export interface FilmFrame {
  /** From 0. */
  index: number;
  figure: Figure;
  /** Drawn at `size`, which is the same for all frames. */
  svg: string;
  size: Size;
}

export interface FilmFormat {
  /** Pixels to each of the figure's. */
  zoom: number;
  /** Refuses a film that it could not write, before any work is done. */
  check?(film: Film): void;
  /** A frame's bytes depend on no other frame, so that several can be encoded at once. */
  encode(frame: FilmFrame, film: Film): Promise<Uint8Array>;
  /** Takes the frames one by one, and keeps none. */
  write(path: string, frames: AsyncIterable<Uint8Array>, film: Film, size: Size): Promise<void>;
}
