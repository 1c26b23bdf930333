/** With one step for all: looks at the end of a step before it is kept, so that it can be taken again. */
import { isIsothermal } from '../../physics/gas.ts';
import { widen } from '../../physics/precision.ts';
import { add, addScaled, normSquared, scale, sum } from '../../physics/vector.ts';
import { activeIn, elapsedOf } from '../context.ts';
import type { Context, Passes } from '../context.ts';
import { roles } from '../particle.ts';
import { raise } from './budget.ts';

export function verifyPasses(context: Context): Passes {
  const { model, scheme, store } = context;
  return {
    verify(place) {
      const tally = store.tallies[place];
      for (const [i, row] of activeIn(context, store.agenda[place])) {
        const dt = elapsedOf(context, i);
        const amounts = scale(0.5 * dt, add(i.rate, i.newRate));
        const velocity = model.hasGravity
          ? addScaled(i.startVelocity, 0.5 * dt, i.gravity)
          : i.startVelocity;
        const flow = scheme.change(i, { dt, amounts, velocity, predicting: false });
        const [mass, energy] = [i.startMass + flow.mass, i.startEnergy + flow.energy];
        if (!model.holds || i.role === roles.free) {
          if (!(Number.isFinite(sum([energy, ...amounts])) && mass > 0))
            raise(tally, 'broken', widen(row) + 1);
          if (!isIsothermal(model.gas)) tally.deficit += mass * Math.max(0, -energy);
          tally.energy += i.startMass * (i.startEnergy + 0.5 * normSquared(velocity));
        }
      }
    },
  };
}
