/** Sets a snapshot beside the solution of its problem. */
import { InputError } from '../core/errors.ts';
import type { AxisBoundary } from '../core/settings.ts';
import type { Dimension, ProblemRecord, State } from '../core/state.ts';
import { problemName, resolveOptions } from '../problems/build/options.ts';
import { problems } from '../problems/index.ts';
import {
  expectedUnless,
  type Domain,
  type Measures,
  type Setup,
  type Solution,
} from '../problems/problem.ts';
import type { Geometry } from '../problems/solutions/geometry.ts';
import { samplesOf, type Sample } from '../problems/solutions/samples.ts';
import type { GivenParameters } from '../simulation/parameters/keys.ts';
import { assumptionsBroken, neededParameters } from './assumptions.ts';
import { errorNorms, type ErrorNorms } from './norms.ts';

/** A state with all that is known of how it should look. */
export interface Reference {
  problem: string;
  state: State;
  gamma: number;
  samples: Sample[];
  geometry: Geometry;
  domain: Domain;
  /** The solution, or the reason that there is none. */
  solution: Solution | string;
  setup: Setup;
  /** Ways in which the run is not the one that the solution describes. */
  caveats: string[];
}

/** The norms are null if the solution holds nowhere; `noSolution` then says why. */
export interface Comparison extends Nullable<ErrorNorms> {
  problem: string;
  dimension: Dimension;
  time: number;
  /** Particles or cells in all, and those that lie where the solution holds. */
  count: number;
  compared: number;
  region: string;
  noSolution?: string;
  velocityComponent: string;
  measures: Measures;
  caveats: string[];
}

type Nullable<T> = { [Name in keyof T]: T[Name] | null };

/** `parameters` are the run's, if they are known. The run's gamma replaces the problem's. */
export function referenceFor(
  state: State,
  parameters?: GivenParameters,
  record: ProblemRecord | undefined = state.problem,
): Reference {
  if (!record) throw new InputError('This gas does not come from a built-in problem.');
  const problem = problemName(record.name);
  const runGamma = state.gamma !== undefined && state.gamma > 1 ? { gamma: state.gamma } : {};
  const kind = problems[problem].ownSites ? {} : { kind: state.kind };
  const options = resolveOptions(
    problem,
    { ...record.options, ...runGamma, ...kind },
    state.dimension,
  );
  const setup = problems[problem].setUp(options);

  const ends = parameters?.boundary_x ?? neededParameters(setup, state).boundary_x ?? [];
  const domain = { box: state.box, ends: ends as unknown as AxisBoundary };
  const gamma = state.gamma ?? options.gamma;
  return {
    problem,
    state,
    gamma,
    samples: samplesOf(state, gamma),
    geometry: setup.geometry(state.time),
    domain,
    solution: setup.solution(state.time, domain),
    setup,
    caveats: assumptionsBroken(setup, state, parameters),
  };
}

function measuresOf({ setup, samples, state, domain, solution }: Reference): Measures {
  const reason =
    typeof solution === 'string' && !setup.expectsWithoutSolution ? solution : undefined;
  return expectedUnless(reason, setup.measures?.(samples, state.time, domain) ?? {});
}

export function comparisonOf(reference: Reference): Comparison {
  const { problem, state, samples, geometry, solution, caveats } = reference;
  const pairs = samples.flatMap((sample) => {
    const exact = typeof solution === 'string' ? undefined : solution.gasAt(sample.position);
    return exact ? [{ sample, exact }] : [];
  });
  const reason = typeof solution === 'string' ? solution : `it holds only ${solution.region}`;
  const outcome =
    typeof solution !== 'string' && pairs.length > 0
      ? { region: solution.region ?? 'everywhere', ...errorNorms(pairs, geometry) }
      : { region: 'nowhere', noSolution: reason, l1: null, l2: null, linf: null };
  return {
    problem,
    dimension: state.dimension,
    time: state.time,
    count: samples.length,
    compared: pairs.length,
    velocityComponent: geometry.velocityName,
    ...outcome,
    measures: measuresOf(reference),
    caveats,
  };
}
