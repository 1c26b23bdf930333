/** The ends of the box, as far as a file records them. */
import { z } from 'zod';
import { boundaryKinds, type AxisBoundary, type BoundaryKind } from '../core/settings.ts';
import { axisNames } from '../simulation/messages.ts';
import type { GivenParameters } from '../simulation/parameters/keys.ts';
import { boundariesOf } from '../simulation/solver-kind.ts';
import type { RunRecord } from './format.ts';

const end = z.enum(boundaryKinds);
export const endsSchema = z.array(z.tuple([end, end])).max(3);

/** Empty if the file has no record of them. */
export const endsIn = ({ parameters, ends = [] }: RunRecord): AxisBoundary[] =>
  parameters ? boundariesOf(parameters) : ends;

export const areAll = (ends: AxisBoundary[], kind: BoundaryKind): boolean =>
  ends.flat().every((each) => each === kind);

/** Whether a flag for periodic or isolated gas cannot state them. */
export const needRecord = (ends: AxisBoundary[]): boolean =>
  !areAll(ends, 'periodic') && !areAll(ends, 'open');

export function endsAsParameters(ends: AxisBoundary[]): GivenParameters {
  const given: GivenParameters = {};
  for (const [axis, pair] of ends.entries()) given[`boundary_${axisNames[axis]}`] = [...pair];
  return given;
}

/** For finding densities: where the entering gas is not given, it is taken to be like that inside. */
export function startableEnds(ends: AxisBoundary[], given: GivenParameters): AxisBoundary[] {
  const known = (end: BoundaryKind): BoundaryKind =>
    end === 'inflow' && !given.inflow_density ? 'transmissive' : end;
  return ends.map(([low, high]) => [known(low), known(high)]);
}

/** As one would set them. */
export const describeEnds = (ends: AxisBoundary[]): string =>
  ends.map((pair, axis) => `boundary_${axisNames[axis]} = ${[...new Set(pair)]}`).join(', ');
