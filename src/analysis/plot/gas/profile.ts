/** A field against one coordinate, for one snapshot or several, with the exact solution. */
import { InputError } from '../../../core/errors.ts';
import { along, type Geometry, radial } from '../../../problems/solutions/geometry.ts';
import { triple } from '../../../simulation/extent.ts';
import { axisNames } from '../../../simulation/messages.ts';
import { ink, palette, type Panel, type Range, type Region, type Series } from '../figure.ts';
import { extent } from '../scale.ts';
import { type Field, fieldOf } from './fields.ts';
import { withUnit } from './labels.ts';
import type { Snapshot } from './snapshot.ts';

export interface ProfileOptions {
  /** An axis or `r`; by default the problem's own coordinate, else x. */
  profile?: string;
  /** Of a radial profile; by default the problem's, else the middle of the box. */
  centre?: readonly number[];
  /** Draw the mean and the spread in this many bins, in place of every particle. */
  bins?: number;
  /** Whether to draw the problem's solution where there is one; true by default. */
  exact?: boolean;
  window?: readonly Range[];
  log?: boolean;
  range?: Range;
}

function geometryOf(snapshot: Snapshot, { profile, centre }: ProfileOptions): Geometry {
  const { box, dimension } = snapshot.state;
  const own = snapshot.reference?.geometry;
  if (centre && centre.length !== dimension) {
    throw new InputError(`${snapshot.name} is ${dimension}D, so the centre needs as many numbers.`);
  }
  if (centre) return radial(triple((k) => centre[k] ?? 0));
  const wanted = profile === 'r' ? 'radius' : profile;
  if (own && (wanted ?? own.coordinateName) === own.coordinateName) return own;
  if (profile === 'r') {
    return radial(triple((k) => (k < dimension ? box.origin[k] + box.size[k] / 2 : 0)));
  }
  const axis = axisNames.findIndex((name) => name === (profile ?? 'x'));
  if (axis < dimension) return along(axis);
  throw new InputError(`${snapshot.name} is ${dimension}D, and has no ${profile} axis.`);
}

/** Volume-weighted means, and a band of one standard deviation about them. */
function binned(
  { samples }: Snapshot,
  points: { x: Float64Array; y: Float64Array },
  [low, high]: Range,
  bins: number,
): { means: Series; band: Region } {
  const members = Array.from({ length: bins }, (): number[] => []);
  points.x.forEach((x, j) => {
    members[x === high ? bins - 1 : Math.floor((bins * (x - low)) / (high - low))]?.push(j);
  });
  const rows = members
    .filter(({ length }) => length > 0)
    .map((inBin) => {
      const sum = (term: (j: number) => number): number =>
        inBin.reduce((total, j) => total + samples[j].volume * term(j), 0);
      const volume = sum(() => 1);
      const y = sum((j) => points.y[j]) / volume;
      const spread = Math.sqrt(sum((j) => (points.y[j] - y) ** 2) / volume);
      return { x: sum((j) => points.x[j]) / volume, y, spread };
    });
  const [x, y] = [rows.map((row) => row.x), rows.map((row) => row.y)];
  const edge = (side: number): number[] => rows.map((row) => row.y + side * row.spread);
  return {
    means: { x, y, style: bins > 40 ? 'line' : 'line-markers' },
    band: { x: [...x, ...x.toReversed()], y: [...edge(1), ...edge(-1).reverse()] },
  };
}

/** Where the coordinate starts and ends: at the sides of the box, or for a radius at 0. */
function domainOf({ state: { box } }: Snapshot, { coordinateName }: Geometry): number[] {
  const axis = axisNames.findIndex((name) => name === coordinateName);
  return axis < 0 ? [0] : [box.origin[axis], box.origin[axis] + box.size[axis]];
}

/** Empty if the run has no known solution that depends on this coordinate alone. */
function exactSeries(
  snapshot: Snapshot,
  geometry: Geometry,
  field: Field,
  [from, to]: Range,
  isLog = false,
): Series[] {
  const { solution, geometry: own, caveats } = snapshot.reference ?? {};
  const { formula } = field;
  if (typeof solution !== 'object' || caveats?.length || !formula || geometry !== own) return [];

  // A solution may diverge or vanish, as Sedov's does at the centre, and must not dwarf the data.
  const [low, high] = extent([field.values], isLog) ?? [0, 0];
  const largest = 4 * Math.max(Math.abs(low), Math.abs(high)) || Infinity;
  const isInScale = (y: number): boolean => Math.abs(y) <= largest && !(isLog && y < low / 10);

  const steps = 1500;
  const x = Array.from({ length: steps + 1 }, (_, k) => from + (k / steps) * (to - from));
  const y = x.map((coordinate) => {
    const position = geometry.pointAt(coordinate);
    const gas = solution.gasAt(position);
    if (!gas || !(gas.density > 0 || field.vanishesWithGas)) return NaN;
    const value = formula(gas, snapshot.gamma, position);
    return isInScale(value) ? value : NaN;
  });
  return [{ x, y, label: 'exact', colour: ink }];
}

/** Each snapshot has the entry of `labels` at its own place. */
export function profilePanel(
  snapshots: readonly Snapshot[],
  labels: readonly string[],
  fieldName: string,
  options: ProfileOptions,
): Panel {
  const { window, bins, log, exact = true } = options;
  const curves = snapshots.map((snapshot, k) => {
    const geometry = geometryOf(snapshot, options);
    const field = fieldOf(snapshot, fieldName, geometry);
    const coordinates = snapshot.samples.map(({ position }) => geometry.coordinate(position));
    const points = { x: new Float64Array(coordinates), y: field.values };
    const range = window?.[0] ?? extent([coordinates, domainOf(snapshot, geometry)])!;
    const summary = bins ? binned(snapshot, points, range, bins) : undefined;
    const colour = palette[k % palette.length];
    const series: Series = {
      style: 'scatter',
      ...points,
      ...summary?.means,
      label: labels[k],
      colour,
    };
    return {
      geometry,
      field,
      range,
      series,
      bands: summary ? [{ ...summary.band, colour }] : [],
      solutions: exact ? exactSeries(snapshot, geometry, field, range, log) : [],
    };
  });

  const [{ geometry, field, range }] = curves;
  const { units } = snapshots[0].state;
  return {
    x: {
      label: withUnit(geometry.coordinateName, { length: 1 }, units),
      range: window?.[0],
      include: range,
    },
    y: { label: withUnit(field.label, field.powers, units), log, range: options.range },
    regions: curves.flatMap(({ bands }) => bands),
    series: [
      ...curves.map(({ series }) => series),
      ...curves.flatMap(({ solutions }) => solutions),
    ],
  };
}
