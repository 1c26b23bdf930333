/** A film as a GIF that loops. */
import { writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type * as Gifenc from 'gifenc';
import { InputError } from '../../../core/errors.ts';
import { rgba } from '../bitmap.ts';
import { shadesOf } from '../colour-map.ts';
import { type Figure, ink, palette } from '../figure.ts';
import { pixelsOf } from '../rasterise.ts';
import type { FilmFormat } from './format.ts';

// An import would not find the names that this CommonJS module exports.
const loadGifenc = (): typeof Gifenc => createRequire(import.meta.url)('gifenc') as typeof Gifenc;

const zoom = 1;
const mostColours = 256;
/** Viewers slow down a frame of less than two hundredths of a second. */
const mostFps = 50;

/** From white to the colour, for smooth edges and translucent marks. */
function tintsOf(colour: string, count: number): number[][] {
  const full = rgba(colour).slice(0, 3);
  return Array.from({ length: count }, (_, k) =>
    full.map((channel) => Math.round(255 + ((channel - 255) * k) / (count - 1))),
  );
}

/** The colours that the figure is drawn in. A palette fitted to each frame's pixels would flicker. */
function paletteOf({ panels }: Figure): number[][] {
  const marks = panels.flatMap(({ series = [] }) =>
    series.map(({ colour }, k) => colour ?? palette[k % palette.length]),
  );
  const tints = [...new Set([ink, ...marks])].flatMap((colour) => tintsOf(colour, 16));
  const schemes = [...new Set(panels.flatMap(({ map }) => (map ? [map.scheme] : [])))];
  const levels = Math.floor((mostColours - tints.length) / schemes.length);
  const shades = schemes.flatMap((scheme) => shadesOf(scheme, levels));
  return [...tints, ...shades.map((shade) => shade.slice(0, 3))];
}

/** gifenc's own `applyPalette` first rounds to 5 bits a channel, which shows as bands in a map. */
function indicesOf(pixels: Uint8Array, colours: number[][]): Uint8Array {
  const { nearestColorIndex } = loadGifenc();
  const nearest = new Map<number, number>();
  const indices = new Uint8Array(pixels.length / 4);
  for (let k = 0; k < indices.length; k++) {
    const key = (pixels[4 * k] << 16) | (pixels[4 * k + 1] << 8) | pixels[4 * k + 2];
    let index = nearest.get(key);
    if (index === undefined) {
      index = nearestColorIndex(colours, [...pixels.subarray(4 * k, 4 * k + 3)]);
      nearest.set(key, index);
    }
    indices[k] = index;
  }
  return indices;
}

export const gif: FilmFormat = {
  zoom,
  check({ fps }) {
    if (fps <= mostFps) return;
    throw new InputError(
      `A GIF plays at most ${mostFps} frames a second. Lower --fps, or write an .mp4.`,
    );
  },
  async encode({ index, figure, svg, size }, { fps, frames }) {
    const colours = paletteOf(figure);
    const indices = indicesOf(await pixelsOf(svg, zoom), colours);
    // A GIF counts in hundredths of a second. Rounding each frame's start keeps the mean rate.
    const startOf = (frame: number): number => 10 * Math.round((100 * frame) / fps);
    const encoder = loadGifenc().GIFEncoder({ auto: false });
    if (index === 0) encoder.writeHeader();
    encoder.writeFrame(indices, zoom * size.width, zoom * size.height, {
      palette: colours,
      delay: startOf(index + 1) - startOf(index),
      first: index === 0,
    });
    if (index === frames - 1) encoder.finish();
    return encoder.bytes();
  },
  write: (path, frames) => writeFile(path, frames),
};
