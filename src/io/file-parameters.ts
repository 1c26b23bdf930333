/** The parameters that go with a file of gas. */
import type { State } from '../core/state.ts';
import { problemName, resolveOptions } from '../problems/build/options.ts';
import { problems } from '../problems/index.ts';
import type { GivenParameters } from '../simulation/parameters/keys.ts';
import { overrideParameters, parseParameters } from '../simulation/parameters/parse.ts';
import { endsAsParameters, startableEnds } from './ends.ts';
import type { StateFile } from './format.ts';

function problemParameters({ problem, dimension }: State): GivenParameters {
  if (!problem) return {};
  const name = problemName(problem.name);
  const options = resolveOptions(name, problem.options, dimension);
  return parseParameters(problems[name].setUp(options).parameters);
}

/** Those of the run that wrote it, or else of its problem and its ends, with `changes` on top. */
export function parametersFor(file: StateFile, changes: GivenParameters): GivenParameters {
  const known = { ...(file.parameters ?? problemParameters(file.state)), tstart: undefined };
  const ends = changes.boundary ? [] : (file.ends ?? []);
  const ownEnds = endsAsParameters(startableEnds(ends, { ...known, ...changes }));
  return overrideParameters({ ...known, ...ownEnds }, changes);
}
