/** What a problem consists of. Each one is a file in this folder and a line in index.ts. */
import type { AxisBoundary } from '../core/settings.ts';
import type { Box, Dimension, State, Triple } from '../core/state.ts';
import type { ParameterInput } from '../simulation/parameters/keys.ts';
import type { ValueType } from '../simulation/parameters/value-types.ts';
import type { Site } from './placement/sites.ts';
import type { Geometry } from './solutions/geometry.ts';
import type { Sample } from './solutions/samples.ts';

export interface Primitive {
  density: number;
  velocity: Triple;
  pressure: number;
}

export const atRest: Triple = [0, 0, 0];
export const vacuum: Primitive = { density: 0, velocity: atRest, pressure: 0 };

export type Range = readonly [low: number, high: number];

/** A range for each of the first axes. */
export type Extent = readonly Range[];

/** The exact or reference solution at one time. */
export interface Solution {
  /** Gives undefined where the solution does not hold. */
  gasAt(position: Triple): Primitive | undefined;
  /** Where it holds, in words, if not everywhere. */
  region?: string;
}

/** Where a run took place. */
export interface Domain {
  box: Box;
  /** The ends of the x axis. */
  ends: AxisBoundary;
}

/** A number by which the problem is usually judged. */
export interface Measure {
  meaning: string;
  value: number;
  expected?: number;
  /** Why the value that is usually expected does not hold at this time. */
  noExpected?: string;
}

export type Measures = Record<string, Measure>;

/** The measures without their expected values, if there is a `reason` that those do not hold. */
export function expectedUnless(reason: string | undefined, measures: Measures): Measures {
  if (reason === undefined) return measures;
  return Object.fromEntries(
    Object.entries(measures).map(([name, { meaning, value }]) => [
      name,
      { meaning, value, noExpected: reason },
    ]),
  );
}

/** A problem with all its options chosen. */
export interface Setup {
  /** The box. Nothing depends on the axes beyond these, which form a thin periodic slab. */
  extent: Extent;
  /** What the physics needs. The scheme is never tuned to a problem. */
  parameters: ParameterInput;
  initial(position: Triple): Primitive;
  /** The parts between jumps in density that hold gas; by default the whole box. */
  blocks?: readonly Extent[];
  /** The axes along which the density varies inside a block. */
  gradedAxes?: readonly number[];
  /** Particles placed by the problem itself, in place of a layout. */
  sites?(): Site[];
  /** Heat for the particles or cells nearest a point; `count` of them at least. */
  blast?: { energy: number; centre: Triple; count: number };
  /** Whether a particle that starts here keeps its velocity. */
  held?(position: Triple): boolean;
  geometry(time: number): Geometry;
  /** The solution, or the reason that there is none at this time. */
  solution(time: number, domain: Domain): Solution | string;
  /** Set if the solution allows for any ends of the x axis, not only those in `parameters`. */
  anyEnds?: boolean;
  measures?(samples: readonly Sample[], time: number, domain: Domain): Measures;
  /** Set if the measures' expected values hold even when there is no `solution`. */
  expectsWithoutSolution?: boolean;
}

export interface Option<T = number | string> {
  type: ValueType<T>;
  default: T;
  meaning: string;
}

/** What every problem is told besides its own options. */
export interface Choices {
  dimension: Dimension;
  kind: State['kind'];
  /** Particles or cells in a row along x. */
  n: number;
  gamma: number;
}

export interface Problem<Own = Record<string, number | string>> {
  summary: string;
  /** The dimensions in which it can be set up, each with its default `n`. */
  resolutions: Partial<Record<Dimension, number>>;
  /** The field whose error tells most, if not the density. */
  judgedBy?: 'velocity' | 'pressure';
  /** Set if it places its own particles, so that there is no choice of layout and no mesh. */
  ownSites?: boolean;
  /** Replaces defaults of the options that all problems share. */
  defaults?: { gamma?: number; equal?: 'mass' | 'spacing'; width?: number; jitter?: number };
  options: { [Name in keyof Own]: Option<Own[Name]> };
  setUp(options: Own & Choices): Setup;
}

/** Types the argument of `setUp` from the declared options. */
export function defineProblem<Own extends Record<string, number | string>>(
  problem: Problem<Own>,
): Problem {
  return problem as unknown as Problem;
}

/** The same range on every axis. */
export const cube = (dimension: Dimension, range: Range): Extent =>
  Array.from({ length: dimension }, () => range);
