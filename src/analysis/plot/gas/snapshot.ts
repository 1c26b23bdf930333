/** A state with all that it takes to draw it. */
import type { State } from '../../../core/state.ts';
import { type Sample, samplesOf } from '../../../problems/solutions/samples.ts';
import type { Parameters } from '../../../simulation/parameters/keys.ts';
import { type Reference, referenceFor } from '../../compare.ts';

export interface Snapshot {
  /** Its file, for messages and captions. */
  name: string;
  /** Particles have densities and support radii. */
  state: State;
  /** They give the kernel and the boundaries. */
  parameters: Parameters;
  /** The parameters of the run that made it, if it comes from one of this code's. */
  recorded?: Parameters;
  gamma: number;
  samples: Sample[];
  /** Present for a built-in problem. */
  reference?: Reference;
}

export function snapshotOf(
  name: string,
  state: State,
  parameters: Parameters,
  { isRecorded = true } = {},
): Snapshot {
  const gamma = parameters.gamma ?? 1;
  const reference = state.problem && referenceFor(state, parameters);
  const samples = reference?.samples ?? samplesOf(state, gamma);
  const recorded = isRecorded ? parameters : undefined;
  return { name, state, parameters, recorded, gamma, samples, reference };
}
