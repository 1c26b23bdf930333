/** Lines, dots, markers and shaded regions. Their markup is bounded by the frame, not the data. */
import { drawBitmap, rgba } from './bitmap.ts';
import type { SeriesStyle } from './figure.ts';
import { element, rounded, type Size } from './svg.ts';

/** A series or a region in pixels. */
export interface Mark {
  x: Float64Array;
  y: Float64Array;
  style: SeriesStyle | 'region';
  colour: string;
  /** Picks the shape of markers, so that series also differ in grey print. */
  ordinal: number;
  label?: string;
}

/** Renderers lose precision on coordinates far outside the picture. */
function bounded(pixels: number): number {
  return rounded(Math.max(-1e6, Math.min(1e6, pixels)));
}

/** Of successive points within one half-pixel column, keeps the ends and the extremes. */
function linePath({ x, y }: Mark): string {
  const isDrawn = (i: number): boolean => Number.isFinite(x[i] + y[i]);
  let path = '';
  for (let first = 0; first < x.length; first++) {
    if (!isDrawn(first)) continue;
    let [last, lowest, highest] = [first, first, first];
    while (isDrawn(last + 1) && Math.abs(x[last + 1] - x[first]) < 0.5) {
      last++;
      if (y[last] < y[lowest]) lowest = last;
      if (y[last] > y[highest]) highest = last;
    }
    for (const i of new Set([first, lowest, highest, last].sort((a, b) => a - b))) {
      path += `${isDrawn(i - 1) ? 'L' : 'M'}${bounded(x[i])} ${bounded(y[i])}`;
    }
    first = last;
  }
  return path;
}

function drawLine(mark: Mark, dashes?: string): string {
  return element('path', {
    d: linePath(mark),
    fill: 'none',
    stroke: mark.colour,
    'stroke-width': 1.4,
    'stroke-linejoin': 'round',
    'stroke-dasharray': dashes,
  });
}

/** `shape` is a relative path, drawn from each point that lies in or on the frame. */
function repeatedPath({ x, y }: Mark, frame: Size, shape: string): string {
  const places = new Set<string>();
  for (let i = 0; i < x.length; i++) {
    if (x[i] > -5 && x[i] < frame.width + 5 && y[i] > -5 && y[i] < frame.height + 5) {
      places.add(`M${x[i].toFixed(1)} ${y[i].toFixed(1)}${shape}`);
    }
  }
  return [...places].join('');
}

/** Dots as a bitmap that darkens where they overlap. */
function drawCloud({ x, y, colour }: Mark, frame: Size): string {
  const [oversampling, dot, shades] = [2, x.length > 30_000 ? 3 : 4, 6];
  const [width, height] = [frame.width, frame.height].map((side) => Math.ceil(oversampling * side));
  const pixels = new Uint8Array(width * height);
  for (let i = 0; i < x.length; i++) {
    const left = Math.round(oversampling * x[i] - dot / 2);
    const top = Math.round(oversampling * y[i] - dot / 2);
    for (let row = Math.max(0, top); row < Math.min(height, top + dot); row++) {
      for (let column = Math.max(0, left); column < Math.min(width, left + dot); column++) {
        if (pixels[row * width + column] < shades) pixels[row * width + column]++;
      }
    }
  }
  const colours = Array.from({ length: shades + 1 }, (_, hits) => rgba(colour, 1 - 0.5 ** hits));
  const place = { width: width / oversampling, height: height / oversampling };
  return drawBitmap({ width, height, pixels, colours }, place);
}

function drawDots(mark: Mark, frame: Size): string {
  if (mark.x.length > 4000) return drawCloud(mark, frame);
  return element('path', {
    d: repeatedPath(mark, frame, 'h.01'),
    stroke: mark.colour,
    'stroke-width': mark.x.length > 1000 ? 2.2 : 3.2,
    'stroke-linecap': 'round',
  });
}

const markerShapes = [
  'm-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0',
  'm-2.8-2.8h5.6v5.6h-5.6z',
  'm0-4l3.8 6.6h-7.6z',
  'm0-4l4 4l-4 4l-4-4z',
  'm0 4l3.8-6.6h-7.6z',
];

function drawMarkers(mark: Mark, frame: Size): string {
  if (mark.x.length > 1000) return drawDots(mark, frame);
  const shape = markerShapes[mark.ordinal % markerShapes.length];
  const size = mark.x.length > 40 ? { fill: 'none', stroke: mark.colour } : { fill: mark.colour };
  return element('path', { d: repeatedPath(mark, frame, shape), ...size });
}

function drawRegion({ x, y, colour }: Mark): string {
  const corners = Array.from(x, (_, i) => `${bounded(x[i])},${bounded(y[i])}`);
  const points = corners.filter((corner) => !corner.includes('NaN')).join(' ');
  return element('polygon', { points, fill: colour, 'fill-opacity': 0.2 });
}

const styles: Record<Mark['style'], (mark: Mark, frame: Size) => string> = {
  line: (mark) => drawLine(mark),
  dashed: (mark) => drawLine(mark, '6 3'),
  dotted: (mark) => drawLine(mark, '1.5 2.5'),
  scatter: drawDots,
  markers: drawMarkers,
  'line-markers': (mark, frame) => drawLine(mark) + drawMarkers(mark, frame),
  region: drawRegion,
};

export function drawMark(mark: Mark, frame: Size): string {
  return styles[mark.style](mark, frame);
}
