/** Evaluates each pair once and gives both ends their share. */
import { append, lanes, least, total } from '../../engine/lanes.ts';
import { add, addScaled, scale } from '../../physics/vector.ts';
import type { Vector } from '../../physics/vector.ts';
import { endsOfKind } from '../boundaries/ends.ts';
import { activeStart, pairOf } from '../context.ts';
import type { Context, Passes } from '../context.ts';
import { roles } from '../particle.ts';
import type { Particle, Tally } from '../particle.ts';
import { hasPassive } from '../tables.ts';
import { addBudget } from './budget.ts';

/**
 * With individual steps, a pair's flux is integrated by the trapezoid rule between the times at which
 * either end is active: half is paid when such an interval opens, and half when it closes.
 */
function pairWeights(
  i: Particle,
  j: Particle,
  pressure = 0.5 * (i.pressure + j.pressure),
): { closing: number; opening: number } {
  // If the interval was cut short, too much was paid at its opening. The flux of that time is
  // returned, estimated from the present one; a shock that has come since must not inflate it.
  const pressureThen = 0.5 * (i.startPressure + j.startPressure);
  const refund =
    Math.min(i.overdue, j.overdue) * (pressure > pressureThen ? pressureThen / pressure : 1);
  return {
    closing: 0.5 * (Math.min(i.elapsed, j.elapsed) - refund),
    opening: 0.5 * Math.min(i.remaining, j.remaining),
  };
}

/** With one step for all, rates are integrated later. */
const asRate = { closing: 1, opening: 0 };

export function exchangePasses(context: Context): Passes {
  const { model, scheme, store, space } = context;
  const { particles, lists, near: owned } = store;
  const { individualSteps } = model;
  const hasWalls = endsOfKind(model, 'reflective').length > 0;
  const noRates = Array.from({ length: scheme.rateCount }, () => 0);

  /**
   * Of two particles that search, the one with the larger H is sure to have listed the other, so it
   * takes the pair. Gives the number of pairs that this one takes.
   */
  function listOwned(row: number): number {
    const { listStart, innerCount, outerCount, inverseSupport } = particles[row];
    let count = 0;
    for (const k of lanes(listStart, listStart + innerCount)) {
      const [other, j] = [lists[k], particles[lists[k]]];
      const isLarger =
        inverseSupport < j.inverseSupport || (inverseSupport === j.inverseSupport && row < other);
      count = append(owned, count, other, isLarger || (hasPassive(model) && j.reach > 0));
    }
    if (hasPassive(model)) {
      for (const k of lanes(listStart + innerCount, listStart + innerCount + outerCount)) {
        const { j, r } = pairOf(space, particles[row], particles[lists[k]]);
        count = append(owned, count, lists[k], r * Math.min(inverseSupport, j.inverseSupport) < 1);
      }
    }
    for (const k of lanes(count, count + 4, { padded: true })) owned[k] = row;
    return count;
  }

  function exchangeAll(row: number, tally: Tally): void {
    const i = particles[row];
    let [rate, closed, opened] = [noRates, noRates, noRates] as Vector[];
    let wake = Infinity;
    // The list is padded with the particle itself, with which it exchanges nothing.
    for (const k of lanes(0, listOwned(row), { padded: true })) {
      const pair = pairOf(space, i, particles[owned[k]]);
      const { j } = pair;
      const { toI, toJ, pressure } = scheme.exchange(i, pair, tally);
      const { closing, opening } = individualSteps ? pairWeights(i, j, pressure) : asRate;
      rate = add(rate, toI);
      j.newRate = add(j.newRate, toJ);
      if (individualSteps) {
        [closed, opened] = [addScaled(closed, closing, toI), addScaled(opened, opening, toI)];
        const asleep = j.reach > 0;
        j.gained = addScaled(j.gained, asleep ? closing + opening : closing, toJ);
        j.prepaid = addScaled(j.prepaid, asleep ? 0 : opening, toJ);
        if (i.deadline < j.wake) j.wake = i.deadline;
        wake = Math.min(wake, j.deadline);
      }
      if (hasWalls && (i.role === roles.ghost || j.role === roles.ghost)) {
        // A wall takes up momentum. Any mass or energy that passes it is an error, and must show.
        const given = j.role === roles.ghost ? scheme.budget(i, toI) : scheme.budget(j, toJ);
        const gain = [0, 0, ...given.slice(2)];
        addBudget(
          tally,
          individualSteps ? 'booked' : 'boundaryRate',
          scale(closing + opening, gain),
        );
      }
    }
    i.newRate = add(i.newRate, rate.map(total));
    if (individualSteps) {
      [i.gained, i.prepaid] = [add(i.gained, closed.map(total)), add(i.prepaid, opened.map(total))];
      i.wake = Math.min(i.wake, least(wake));
    }
  }

  return {
    exchange(place) {
      const block = store.agenda[place];
      const start = activeStart(context, block);
      for (let k = start; k < start + store.blocks[block].busyCount; k++) {
        exchangeAll(store.active[k], store.tallies[place]);
      }
    },
  };
}
