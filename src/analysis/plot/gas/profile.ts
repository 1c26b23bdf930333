/** A field against one coordinate, as numbers: the points or their means, and the exact solution. */
import { InputError } from '../../../core/errors.ts';
import type { Triple } from '../../../core/state.ts';
import { along, type Geometry, radial } from '../../../problems/solutions/geometry.ts';
import { triple } from '../../../simulation/extent.ts';
import { axisNames } from '../../../simulation/messages.ts';
import { nearestImage, periodsOf } from '../../periodic.ts';
import type { Range } from '../figure.ts';
import { extent, fractionAlong } from '../scale.ts';
import { type Field, fieldOf } from './fields.ts';
import type { Snapshot } from './snapshot.ts';

export interface ProfileOptions {
  /** An axis or `r`; by default the problem's own coordinate, else x. */
  profile?: string;
  /** Of a radial profile; by default the problem's, else the middle of the box. */
  centre?: readonly number[];
  /** The mean and the spread in this many bins, in place of every particle. */
  bins?: number;
  /** Whether to give the problem's solution where there is one; true by default. */
  exact?: boolean;
  window?: readonly Range[];
  /** A logarithmic coordinate, and so logarithmic bins. */
  logX?: boolean;
  log?: boolean;
  range?: Range;
}

export const usualProfileFields = ['density', 'velocity', 'pressure', 'internal_energy'];

interface Points {
  x: Float64Array;
  y: Float64Array;
  /** In bins, the standard deviation. */
  spread?: Float64Array;
}

export interface Profile extends Points {
  geometry: Geometry;
  field: Field;
  /** Of the coordinate. */
  range: Range;
  /** NaN where the solution does not hold. Absent if none is known that depends on this coordinate alone. */
  exactAt?(coordinate: number): number;
}

/** In a periodic box, each particle counts at its image nearest to the centre. */
function around(centre: Triple, snapshot: Snapshot): Geometry {
  const geometry = radial(centre);
  const periods = periodsOf(snapshot);
  const image = (position: Triple): Triple =>
    triple((k) => centre[k] + nearestImage(position[k] - centre[k], periods[k]));
  return {
    ...geometry,
    coordinate: (position) => geometry.coordinate(image(position)),
    component: (position, velocity) => geometry.component(image(position), velocity),
  };
}

function geometryOf(snapshot: Snapshot, { profile, centre }: ProfileOptions): Geometry {
  const { box, dimension } = snapshot.state;
  const own = snapshot.reference?.geometry;
  if (centre && centre.length !== dimension) {
    throw new InputError(`${snapshot.name} is ${dimension}D, so the centre needs as many numbers.`);
  }
  if (centre)
    return around(
      triple((k) => centre[k] ?? 0),
      snapshot,
    );
  const wanted = profile === 'r' ? 'radius' : profile;
  if (own && (wanted ?? own.coordinateName) === own.coordinateName) return own;
  if (profile === 'r') {
    return radial(triple((k) => (k < dimension ? box.origin[k] + box.size[k] / 2 : 0)));
  }
  const axis = axisNames.findIndex((name) => name === (profile ?? 'x'));
  if (axis < dimension) return along(axis);
  throw new InputError(`${snapshot.name} is ${dimension}D, and has no ${profile} axis.`);
}

/** Volume-weighted means and standard deviations, in the bins that hold gas. */
function binned(
  { samples }: Snapshot,
  points: Points,
  fraction: (x: number) => number,
  bins: number,
): Points {
  const members = Array.from({ length: bins }, (): number[] => []);
  points.x.map(fraction).forEach((share, j) => {
    members[share === 1 ? bins - 1 : Math.floor(bins * share)]?.push(j);
  });
  const filled = members.filter(({ length }) => length > 0);
  const meansOf = (term: (j: number, bin: number) => number): Float64Array =>
    Float64Array.from(filled, (inBin, bin) => {
      const sum = inBin.reduce((total, j) => total + samples[j].volume * term(j, bin), 0);
      return sum / inBin.reduce((total, j) => total + samples[j].volume, 0);
    });
  const y = meansOf((j) => points.y[j]);
  const spread = meansOf((j, bin) => (points.y[j] - y[bin]) ** 2).map(Math.sqrt);
  return { x: meansOf((j) => points.x[j]), y, spread };
}

/** Where the coordinate starts and ends: at the sides of the box, or for a radius at 0. */
function domainOf({ state: { box } }: Snapshot, { coordinateName }: Geometry): number[] {
  const axis = axisNames.findIndex((name) => name === coordinateName);
  return axis < 0 ? [0] : [box.origin[axis], box.origin[axis] + box.size[axis]];
}

function solutionAlong(snapshot: Snapshot, geometry: Geometry, field: Field): Profile['exactAt'] {
  const { solution, geometry: own, caveats } = snapshot.reference ?? {};
  const { formula } = field;
  if (typeof solution !== 'object' || caveats?.length || !formula || geometry !== own) return;
  return (coordinate) => {
    const position = geometry.pointAt(coordinate);
    const gas = solution.gasAt(position);
    if (!gas || !(gas.density > 0 || field.vanishesWithGas)) return NaN;
    return formula(gas, snapshot.gamma, position);
  };
}

export function profileOf(
  snapshot: Snapshot,
  wanted: string | Field,
  options: ProfileOptions,
): Profile {
  const { window, bins, logX, exact = true } = options;
  const geometry = geometryOf(snapshot, options);
  const field = fieldOf(snapshot, wanted, geometry);
  const x = Float64Array.from(snapshot.samples, ({ position }) => geometry.coordinate(position));
  const range = window?.[0] ?? extent([x, domainOf(snapshot, geometry)], logX);
  if (!range) {
    throw new InputError(
      `${snapshot.name} has no positive ${geometry.coordinateName} for a logarithmic axis.`,
    );
  }
  const points = { x, y: field.values };
  return {
    geometry,
    field,
    range,
    ...(bins ? binned(snapshot, points, fractionAlong(range, logX), bins) : points),
    exactAt: exact ? solutionAlong(snapshot, geometry, field) : undefined,
  };
}
