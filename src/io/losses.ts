/** What a format would not keep of a state, in words. */
import type { AxisBoundary } from '../core/settings.ts';
import type { State } from '../core/state.ts';
import { shortNumber } from '../simulation/messages.ts';
import { describeUnits, fitsUnits } from '../simulation/units/names.ts';
import { describeEnds, needRecord } from './ends.ts';
import type { Feature, OutputFormat, WriteOptions } from './format.ts';

/** Those of these features that the state has. */
function lostOf(state: State, ends: AxisBoundary[], lacks: readonly Feature[]): string[] {
  const { units, time, gamma, gravityConstant: G, isolated, problem } = state;
  const gas = state.kind === 'particles' ? state : undefined;
  const tracers = Object.keys(gas?.tracers ?? {});
  const words: Record<Feature, string | false | undefined> = {
    ids: gas?.id.some((id, row) => id !== BigInt(row + 1)) && 'the IDs',
    tracers: tracers.map((name) => `the tracer ${name}`).join(', '),
    held: gas?.held?.includes(1) && 'which particles are held',
    extras: Object.keys(gas?.extras ?? {}).join(', '),
    units: units && `the units (${describeUnits(units)})`,
    time: time !== 0 && `the time (${shortNumber(time)})`,
    gamma: gamma !== undefined && `gamma (${shortNumber(gamma)})`,
    gravityConstant: G !== undefined && !(units && fitsUnits(G, units)) && `G (${shortNumber(G)})`,
    isolation: isolated && 'that the gas is not periodic',
    ends: needRecord(ends) && `the ends (${describeEnds(ends)})`,
    problem: problem && `the name of the problem (${problem.name})`,
  };
  return lacks.flatMap((name) => words[name] || []);
}

export function lossesIn(
  format: OutputFormat,
  state: State,
  options: WriteOptions = {},
  ends: AxisBoundary[] = [],
): string[] {
  const lost = format.lacks ? lostOf(state, ends, format.lacks) : [];
  return [
    ...(lost.length > 0 ? [`There is no place in ${format.summary} for ${lost.join('; ')}.`] : []),
    ...(format.caveats?.(state, options, ends) ?? []),
  ];
}
