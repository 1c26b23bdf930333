/** A field as colours, and the bar that explains them. */
import * as chromatic from 'd3-scale-chromatic';
import { InputError } from '../../core/errors.ts';
import { type DrawnAxis, drawSideAxis } from './axis.ts';
import { type Bitmap, drawBitmap, enlarged, rgba } from './bitmap.ts';
import type { ColourMap, Range, Raster } from './figure.ts';
import type { Frame } from './frame.ts';
import { binnedIn, rasterOf, valuesOf } from './grids.ts';
import { fractionAlong, rangeOf } from './scale.ts';
import { outline, shifted, type Size } from './svg.ts';

/** Each maps [0, 1] to a colour. */
export const colourSchemes: Record<string, (fraction: number) => string> = {
  viridis: chromatic.interpolateViridis,
  inferno: chromatic.interpolateInferno,
  magma: chromatic.interpolateMagma,
  plasma: chromatic.interpolatePlasma,
  cividis: chromatic.interpolateCividis,
  turbo: chromatic.interpolateTurbo,
  greys: chromatic.interpolateGreys,
  diverging: (fraction) => chromatic.interpolateRdBu(1 - fraction),
};

/** Index 0 of a bitmap is blank, which leaves this many. */
const levels = 255;

/** `count` colours from one end of a scheme to the other. */
export function shadesOf(scheme = 'viridis', count: number): number[][] {
  if (!Object.hasOwn(colourSchemes, scheme)) {
    const known = Object.keys(colourSchemes).join(', ');
    throw new InputError(`There is no colour scheme "${scheme}". Choose from ${known}.`);
  }
  return Array.from({ length: count }, (_, k) => rgba(colourSchemes[scheme](k / (count - 1))));
}

function coloursOf({ scheme }: ColourMap): number[][] {
  return [rgba('#ffffff', 0), ...shadesOf(scheme, levels)];
}

function colourRange(map: ColourMap): Range {
  const singlePrecisionNoise = 1e-6;
  return rangeOf(map, [valuesOf(map.grid)], 0, singlePrecisionNoise);
}

/** Values beyond the map's range take the colour of its nearer end. */
function paint(map: ColourMap, { columns, rows, values }: Raster): Bitmap {
  const fraction = fractionAlong(colourRange(map), map.log);
  const pixels = new Uint8Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const value = values[row * columns + column];
      if (Number.isNaN(value)) continue;
      const level = Math.round(Math.min(1, Math.max(0, fraction(value) || 0)) * (levels - 1));
      pixels[(rows - 1 - row) * columns + column] = 1 + level;
    }
  }
  return { width: columns, height: rows, pixels, colours: coloursOf(map) };
}

/** A histogram has its values, and so its colour bar, only once its frame is known. */
export function mapIn(frame: Frame, map: ColourMap): ColourMap {
  return 'bins' in map.grid ? { ...map, grid: binnedIn(frame, map.grid) } : map;
}

export function drawMap(map: ColourMap, frame: Frame): string {
  const [columns, rows] = [frame.width, frame.height].map((pixels) => Math.ceil(2 * pixels));
  const raster = rasterOf(map.grid, frame, columns, rows);
  const [left, right] = raster.xRange.map(frame.toX);
  const [bottom, top] = raster.yRange.map(frame.toY);
  const place = { x: left, y: top, width: right - left, height: bottom - top };
  const bitmap = paint(map, raster);
  return drawBitmap(map.smooth ? bitmap : enlarged(bitmap, columns, rows), place);
}

export function drawColourBar(map: ColourMap, frame: Size): DrawnAxis & { height: number } {
  const gap = 10;
  const bar = { width: 12, height: Math.max(frame.height, 100) };
  const pixels = Uint8Array.from({ length: levels }, (_, row) => levels - row);
  const shades = drawBitmap({ width: 1, height: levels, pixels, colours: coloursOf(map) }, bar);
  const axis = drawSideAxis(map, colourRange(map), bar, 'right');
  return {
    svg: shifted(frame.width + gap, 0, shades, outline(bar), axis.svg),
    depth: gap + bar.width + axis.depth,
    height: bar.height,
  };
}
