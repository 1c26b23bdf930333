/** What a run would use, assume and leave out of a file: the reader's account, and the run's own part. */
import type { State } from '../core/state.ts';
import type { Inventory } from '../io/inventory.ts';
import { selectExtras } from '../simulation/extras/select.ts';
import type { GivenParameters } from '../simulation/parameters/keys.ts';
import { setsBoundary } from '../simulation/parameters/resolve.ts';

export interface RunInventory extends Inventory {
  /** Copied to the snapshots, with no effect on the run. */
  carried: string[];
}

export function inventoryOfRun(
  read: Inventory,
  state: State,
  given: GivenParameters,
): RunInventory {
  const extras = state.kind === 'particles' ? selectExtras(state, given) : undefined;
  const isUnsaid = (fact: string): boolean => !read.assumed.some((other) => other.includes(fact));
  const defaults = [
    (state.gamma ?? given.gamma) === undefined && given.eos !== 'isothermal' && 'gamma = 5/3',
    !state.isolated && !setsBoundary(given) && isUnsaid('periodic') && 'periodic ends',
  ];
  return {
    used: read.used,
    carried: Object.keys(extras?.carried ?? {}),
    assumed: [...read.assumed, ...defaults.filter((fact) => typeof fact === 'string')],
    leftOut: [...read.leftOut, ...(extras?.leftOut ?? [])],
  };
}
