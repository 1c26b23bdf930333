/** Whether the halos, made some steps ago, still hold every neighbour. */
import { any } from '../../engine/lanes.ts';
import { reachMargin } from '../boundaries/mirror.ts';
import { activeIn } from '../context.ts';
import type { Context, Passes } from '../context.ts';
import { raise } from '../passes/budget.ts';
import { counter } from '../tables.ts';

export function haloPasses(context: Context): Passes {
  const { store } = context;
  return {
    checkHalo(place) {
      let stale = false;
      for (const [i] of activeIn(context, store.agenda[place])) {
        raise(store.tallies[place], 'inverseSlack', 1 / Math.max(0, i.allowance - i.support));
        const outgrown = i.exported > 0 && i.support > reachMargin * i.guess;
        if (outgrown) i.guess = i.support;
        stale = stale || outgrown;
      }
      if (any(stale)) store.counters[counter.ghostsStale] = 1;
    },
  };
}
