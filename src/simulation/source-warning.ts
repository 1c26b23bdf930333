/** What to tell the user when the gas is hotter than a source knows how to treat. */
import type { State } from '../core/state.ts';
import { overRanks, type Ranks } from '../engine/ranks.ts';
import { internalEnergyOf } from '../physics/gas.ts';
import { sources } from '../physics/sources/index.ts';
import { shortNumber } from './messages.ts';
import type { Parameters } from './parameters/keys.ts';
import { sourceValuesOf } from './parameters/sources.ts';

function largestEnergy(state: State, gamma: number): number {
  if (state.kind === 'particles') return state.internalEnergy!.reduce((a, b) => Math.max(a, b), 0);
  return state.density.reduce(
    (most, density, cell) =>
      density > 0
        ? Math.max(most, internalEnergyOf({ gamma }, density, state.pressure[cell]))
        : most,
    0,
  );
}

export function sourceWarning(
  state: State,
  parameters: Parameters,
  ranks: Ranks,
): string | undefined {
  const cautions = parameters.sources.flatMap((name) => sources[name].caution ?? []);
  if (cautions.length === 0) return undefined;
  const [energy] = overRanks(ranks, [largestEnergy(state, parameters.gamma ?? 1)], Math.max);
  const found = cautions
    .map((caution) => caution(sourceValuesOf(parameters), energy))
    .find(Boolean);
  return found && `At t = ${shortNumber(state.time)}, ${found}`;
}
