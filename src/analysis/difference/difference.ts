/** Two snapshots compared at the particles or cells of the coarser one. */
import { InputError } from '../../core/errors.ts';
import type { Triple } from '../../core/state.ts';
import type { Primitive } from '../../problems/problem.ts';
import { describeBox } from '../../simulation/extent.ts';
import { shortNumber } from '../../simulation/messages.ts';
import { boundariesOf } from '../../simulation/solver-kind.ts';
import { unitsDiffer } from '../../simulation/units/convert.ts';
import { errorNorms, type ErrorNorms } from '../norms.ts';
import type { Snapshot } from '../plot/gas/snapshot.ts';
import { interpolatorOf } from './interpolate.ts';

export interface Difference {
  coarser: Snapshot;
  finer: Snapshot;
  /** The finer gas at each sample of the coarser; undefined beyond its box. */
  finerGas: (Primitive | undefined)[];
  compared: number;
  norms: ErrorNorms;
  /** Ways in which the two are not of one flow. */
  caveats: string[];
}

/** Files of single precision or of text round their headers. */
const agree = (a: number, b: number, scale = Math.max(Math.abs(a), Math.abs(b))): boolean =>
  Math.abs(a - b) <= 1e-6 * scale;

function requireComparable(a: Snapshot, b: Snapshot): void {
  if (a.state.dimension !== b.state.dimension) {
    throw new InputError(
      `${a.name} is ${a.state.dimension}D and ${b.name} is ${b.state.dimension}D, so they cannot be compared.`,
    );
  }
  if (a.state.units && b.state.units && unitsDiffer(a.state.units, b.state.units)) {
    throw new InputError(
      `${a.name} and ${b.name} are in different units. To convert them, set the three unit_ keys and convert_units.`,
    );
  }
}

function caveatsOf({ state: a }: Snapshot, { state: b }: Snapshot): string[] {
  const sharesAxis = (axis: number): boolean =>
    agree(a.box.size[axis], b.box.size[axis]) &&
    agree(a.box.origin[axis], b.box.origin[axis], a.box.size[axis]);
  const boxes = [a, b].map(({ box, dimension }) => describeBox(box, dimension));
  return [
    !agree(a.time, b.time) &&
      `The times differ: ${shortNumber(a.time)} and ${shortNumber(b.time)}.`,
    ![0, 1, 2].slice(0, a.dimension).every(sharesAxis) &&
      `The boxes differ: ${boxes.join(' and ')}.`,
  ].filter((caveat) => typeof caveat === 'string');
}

/** Gas goes on beyond a periodic or an open end. */
function domainOf({ state: { box }, parameters }: Snapshot): (place: Triple) => boolean {
  const [lows, highs] = [0, 1].map((side) =>
    boundariesOf(parameters).map((ends, axis) =>
      ['periodic', 'open'].includes(ends[side])
        ? (2 * side - 1) * Infinity
        : box.origin[axis] + side * box.size[axis],
    ),
  );
  return (place) => lows.every((low, axis) => place[axis] >= low && place[axis] <= highs[axis]);
}

/** The one with fewer particles or cells is the coarser; of equals, `a`. */
export function differenceOf(a: Snapshot, b: Snapshot): Difference {
  requireComparable(a, b);
  const [coarser, finer] = a.samples.length <= b.samples.length ? [a, b] : [b, a];
  const isInside = domainOf(finer);
  let interpolate: ((place: Triple) => Primitive) | undefined;
  const finerGas = coarser.samples.map(({ position }, row) => {
    // This also tells apart two particles at one place.
    const twin = finer.samples[row];
    if (twin.position.every((x, axis) => x === position[axis])) return twin;
    return isInside(position) ? (interpolate ??= interpolatorOf(finer))(position) : undefined;
  });
  const pairs = coarser.samples.flatMap((sample, row) => {
    const exact = finerGas[row];
    return exact ? [{ sample, exact }] : [];
  });
  if (pairs.length === 0) {
    throw new InputError(`No gas of ${coarser.name} lies in the box of ${finer.name}.`);
  }
  const [compared, norms, caveats] = [pairs.length, errorNorms(pairs), caveatsOf(a, b)];
  return { coarser, finer, finerGas, compared, norms, caveats };
}
