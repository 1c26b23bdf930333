/** A figure as plain data. Every string in it is drawn as text, whatever it contains. */

export type Range = readonly [number, number];

export interface Axis {
  label?: string;
  /** Values that are not positive are left out. */
  log?: boolean;
  /** By default the range of the data, with a margin. */
  range?: Range;
  /** Values that the default range covers along with the data. */
  include?: readonly number[];
  /** Where to put labelled ticks, such as at the resolutions of a convergence study. */
  ticks?: readonly number[];
}

/** `scatter` draws small dots and suits any number of points; `markers` suits a few. */
export type SeriesStyle = 'line' | 'dashed' | 'dotted' | 'scatter' | 'markers' | 'line-markers';

/** A point that is not finite is skipped, and breaks a line. */
export interface Series {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** `line` by default. */
  style?: SeriesStyle;
  /** The name in the legend. Series of one name look alike in every panel. */
  label?: string;
  /** `#rrggbb`; by default the next of `palette`. */
  colour?: string;
}

/** A shaded polygon. Infinite corners reach the frame and do not stretch the axes. */
export interface Region {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  label?: string;
  colour?: string;
}

/** Cells of equal size, x varying fastest, the first row at the lowest y. NaN is left blank. */
export interface Raster {
  columns: number;
  rows: number;
  values: ArrayLike<number>;
  xRange: Range;
  yRange: Range;
}

/** Quadrilateral cells between (columns + 1) × (rows + 1) nodes; the column varies fastest. */
export interface QuadGrid {
  columns: number;
  rows: number;
  values: ArrayLike<number>;
  nodeX: ArrayLike<number>;
  nodeY: ArrayLike<number>;
}

/** Points, each coloured by its value, on axes that cover the two ranges. */
export interface Dots {
  dotX: ArrayLike<number>;
  dotY: ArrayLike<number>;
  values: ArrayLike<number>;
  xRange: Range;
  yRange: Range;
}

/** Points whose weights are summed in `bins` × `bins` cells that fill the panel. */
export interface Histogram {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  weights: Float64Array;
  bins: number;
}

export type Grid = Raster | QuadGrid | Dots | Histogram;

/** The inherited label, range and scale are those of the colour bar. */
export interface ColourMap extends Axis {
  grid: Grid;
  /** A key of `colourSchemes`; `viridis` by default. */
  scheme?: string;
  /** Blend between cells, for samples of a smooth field. */
  smooth?: boolean;
}

/** Vectors (u, v), each centred on its point. The longest is drawn `spacing` long, in units of x. */
export interface Arrows {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  u: ArrayLike<number>;
  v: ArrayLike<number>;
  spacing: number;
  /** What the key calls their length. */
  label?: string;
  /** Lengths that count along with theirs in finding the longest. */
  include?: readonly number[];
}

/** Text with its lower left corner at a point of the data. */
export interface Note {
  x: number;
  y: number;
  text: string;
}

/** Drawn in the order map, regions, series, arrows, notes. */
export interface Panel {
  title?: string;
  x?: Axis;
  y?: Axis;
  map?: ColourMap;
  regions?: readonly Region[];
  series?: readonly Series[];
  arrows?: Arrows;
  notes?: readonly Note[];
  /** By default in an empty corner if there is one. Above, it stays put while the data move. */
  legend?: 'above';
  /** Whether a unit is as long on both axes. By default true with a map, false without. */
  equalAspect?: boolean;
}

/** One legend serves all panels if they agree on it; otherwise each has its own. */
export interface Figure {
  title?: string;
  /** By default in the middle. */
  titleAt?: 'left';
  /** Row by row. */
  panels: readonly Panel[];
  /** By default one row of up to three panels, two rows of two, or rows of three. */
  columns?: number;
  /** The size of a panel's frame in pixels; with an equal aspect, the most that it may take. */
  panelWidth?: number;
  panelHeight?: number;
}

/** Okabe and Ito's colours, which readers with colour blindness can tell apart, and three more. */
export const palette: readonly string[] = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#5d3a9b',
  '#8c564b',
  '#7f7f7f',
];

/** For frames, text and exact solutions. */
export const ink = '#1a1a1a';
