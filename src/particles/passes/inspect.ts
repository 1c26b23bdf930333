/** Looks for faults in the initial conditions that show only between neighbours. */
import { widen } from '../../physics/precision.ts';
import { activeIn, neighboursOf } from '../context.ts';
import type { Context, Passes } from '../context.ts';
import { roles } from '../particle.ts';
import { particleSchemes } from '../schemes.ts';
import { raise } from './budget.ts';

export function inspectionPasses(context: Context): Passes {
  const { model, store } = context;
  return {
    findCoincident(place) {
      for (const [i, row] of activeIn(context, store.agenda[place])) {
        let coincides = false;
        for (const { j, r } of neighboursOf(context, i)) {
          if (r === 0 && j.role !== roles.ghost) coincides = true;
        }
        if (coincides) raise(store.tallies[place], 'broken', widen(row) + 1);
      }
    },

    ...(particleSchemes[model.scheme].needsLikeMasses && {
      compareMasses(place: number) {
        for (const [i] of activeIn(context, store.agenda[place])) {
          let heaviest = i.mass;
          for (const { j } of neighboursOf(context, i)) heaviest = Math.max(heaviest, j.mass);
          raise(store.tallies[place], 'massRatio', heaviest / i.mass);
        }
      },
    }),
  };
}
