/** Pictures of up to 256 colours, embedded in SVG as PNG. */
import { rgb } from 'd3-color';
import { encode } from 'fast-png';
import { type Attributes, element } from './svg.ts';

export interface Bitmap {
  width: number;
  height: number;
  /** Indices into `colours`, the top row first. */
  pixels: Uint8Array;
  /** Red, green, blue and alpha, each up to 255. Those not opaque must come first. */
  colours: number[][];
}

export function rgba(colour: string, opacity = 1): number[] {
  const { r, g, b } = rgb(colour);
  return [r, g, b, 255 * opacity].map(Math.round);
}

/** Repeats pixels up to at least this size. Viewers disagree on how to ask for sharp pixels. */
export function enlarged(bitmap: Bitmap, leastWidth: number, leastHeight: number): Bitmap {
  const across = Math.ceil(leastWidth / bitmap.width);
  const down = Math.ceil(leastHeight / bitmap.height);
  const [width, height] = [across * bitmap.width, down * bitmap.height];
  const pixels = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    const source = Math.floor(row / down) * bitmap.width;
    for (let column = 0; column < width; column++) {
      pixels[row * width + column] = bitmap.pixels[source + Math.floor(column / across)];
    }
  }
  return { ...bitmap, width, height, pixels };
}

function base64(bytes: Uint8Array): string {
  const chunk = 8192; // Few enough to pass as arguments.
  let binary = '';
  for (let start = 0; start < bytes.length; start += chunk) {
    binary += String.fromCharCode(...bytes.subarray(start, start + chunk));
  }
  return btoa(binary);
}

/** Stretches the bitmap over the rectangle that `attributes` give. */
export function drawBitmap(bitmap: Bitmap, attributes: Attributes): string {
  const { width, height, pixels, colours } = bitmap;
  const png = encode({ width, height, data: pixels, depth: 8, channels: 1, palette: colours });
  const href = `data:image/png;base64,${base64(png)}`;
  return element('image', { ...attributes, preserveAspectRatio: 'none', href });
}
