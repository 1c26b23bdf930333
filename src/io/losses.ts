/** What a format would not keep of a state, in words. */
import type { State } from '../core/state.ts';
import { shortNumber } from '../simulation/messages.ts';
import { describeUnits } from '../simulation/units/names.ts';
import type { Feature, OutputFormat, WriteOptions } from './format.ts';

/** Each is empty or false if the state has nothing of the kind to lose. */
function featuresOf(state: State): Record<Feature, string | false | undefined> {
  const { units, time, gamma, isolated, problem } = state;
  const gas = state.kind === 'particles' ? state : undefined;
  const tracers = Object.keys(gas?.tracers ?? {});
  return {
    ids: gas?.id.some((id, row) => id !== BigInt(row + 1)) && 'the IDs',
    tracers: tracers.map((name) => `the tracer ${name}`).join(', '),
    held: gas?.held?.includes(1) && 'which particles are held',
    extras: Object.keys(gas?.extras ?? {}).join(', '),
    units: units && `the units (${describeUnits(units)})`,
    time: time !== 0 && `the time (${shortNumber(time)})`,
    gamma: gamma !== undefined && `gamma (${shortNumber(gamma)})`,
    isolation: isolated && 'that the gas is not periodic',
    problem: problem && `the name of the problem (${problem.name})`,
  };
}

export function lossesIn(format: OutputFormat, state: State, options: WriteOptions = {}): string[] {
  const features = featuresOf(state);
  const lost = (format.lacks ?? []).map((name) => features[name]).filter(Boolean);
  return [
    ...(lost.length > 0 ? [`There is no place in ${format.summary} for ${lost.join('; ')}.`] : []),
    ...(format.caveats?.(state, options) ?? []),
  ];
}
