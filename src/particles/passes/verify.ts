/** With one step for all: looks at the end of a step before it is kept, so that it can be taken again. */
import { isIsothermal } from '../../physics/gas.ts';
import { widen } from '../../physics/precision.ts';
import { normSquared, sum } from '../../physics/vector.ts';
import { activeIn, isFree } from '../context.ts';
import type { Context, Passes } from '../context.ts';
import { raise } from './budget.ts';
import { amountsOf, type Motion } from './motion.ts';

export function verifyPasses(context: Context, motion: Motion): Passes {
  const { model, store } = context;
  return {
    verify(place) {
      const tally = store.tallies[place];
      for (const [i, row] of activeIn(context, store.agenda[place])) {
        const amounts = amountsOf(context, i);
        const { mass, energy, velocity } = motion.advanced(i, amounts);
        if (isFree(context, i)) {
          if (!(Number.isFinite(sum([energy, ...velocity, ...amounts])) && mass > 0))
            raise(tally, 'broken', widen(row) + 1);
          if (!isIsothermal(model.gas)) tally.deficit += mass * Math.max(0, -energy);
          tally.energy += i.startMass * (i.startEnergy + 0.5 * normSquared(i.startVelocity));
        }
      }
    },
  };
}
