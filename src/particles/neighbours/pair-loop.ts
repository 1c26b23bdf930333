/** The modules' sums over neighbours, and the loop that takes each pair once, for both its ends. */
import { append, lanes, total } from '../../engine/lanes.ts';
import { narrow } from '../../physics/precision.ts';
import { activeIn, activeStart, neighboursOf, pairOf } from '../base/loops.ts';
import type { Context, Passes, Run } from '../base/module.ts';
import type { Exchange, Pair, Particle } from '../base/particle.ts';
import type { Tally } from '../base/tables.ts';
import { mapValues } from '../fields/field.ts';
import { addTo, combined, plus, times, type Quantities } from '../fields/quantities.ts';
import { colourBlocks } from '../tree/colours.ts';

/** The sum over the lanes. */
export const totalOf = (rates: Quantities): Quantities =>
  mapValues(rates, (rate) => combined(rate!, rate!, (x) => total(x)));

/** What all modules exchange between two particles, and what goes with any mass that flows. */
function exchangeOf(
  { modules, declared }: Context,
  i: Particle,
  pair: Pair,
  tally: Tally,
): Exchange {
  const { toI, toJ, pressure, advect } = modules
    .flatMap((module) => module.exchange?.(i, pair, tally.events) ?? [])
    .reduce((a, b) => ({ ...a, ...b, toI: plus(a.toI, b.toI), toJ: plus(a.toJ, b.toJ) }), {
      toI: {},
      toJ: {},
    });
  if (!advect) return { toI, toJ, pressure };
  const [atI, atJ] = [i, pair.j] as unknown as Quantities[];
  const carried = Object.fromEntries(
    declared.transported.map((name) => [name, combined(atI[name]!, atJ[name]!, advect)]),
  );
  return { toI: plus(toI, times(-1, carried)), toJ: plus(toJ, carried), pressure };
}

/**
 * Of two particles that search, the one with the larger H is sure to have listed the other, so it
 * takes the pair. Gives the number of pairs that this one takes.
 */
function listOwned({ store, space, declared: { hasInactive } }: Context, row: number): number {
  const { particles, lists, near: owned } = store;
  const { listStart, gatherCount, scatterCount, inverseSupport } = particles[row];
  let count = 0;
  for (const k of lanes(listStart, listStart + gatherCount)) {
    const [other, j] = [lists[k], particles[lists[k]]];
    const isLarger =
      inverseSupport < j.inverseSupport || (inverseSupport === j.inverseSupport && row < other);
    count = append(owned, count, other, isLarger || (hasInactive && j.scatterRadius > 0));
  }
  if (hasInactive) {
    for (const k of lanes(listStart + gatherCount, listStart + gatherCount + scatterCount)) {
      const { j, r } = pairOf(space, particles[row], particles[lists[k]]);
      count = append(owned, count, lists[k], r * Math.min(inverseSupport, j.inverseSupport) < 1);
    }
  }
  for (const k of lanes(count, count + 4, { padded: true })) owned[k] = row;
  return count;
}

/** The pairs that a particle takes, in lanes. They are padded with the particle itself. */
export function* pairsOf<P extends Particle>(context: Context<P>, row: number): Generator<Pair<P>> {
  const { particles, near: owned } = context.store;
  for (const k of lanes(0, listOwned(context, row), { padded: true })) {
    yield pairOf(context.space, particles[row], particles[owned[k]]);
  }
}

/** One after another, the rows of a task's particles that take pairs. */
export function* busyIn(context: Context, task: number): Generator<number> {
  const { tasks, blocks, active } = context.store;
  const start = activeStart(context, tasks[task]);
  for (let k = start; k < start + blocks[tasks[task]].busyCount; k++) yield active[k];
}

export function pairPasses(context: Context): Passes {
  const { modules, schedule, store } = context;

  function exchangeAll(row: number, tally: Tally): void {
    const i = store.particles[row];
    const sums = schedule.pairSums(i);
    let rate = times(0, { ...i.rate });
    for (const pair of pairsOf(context, row)) {
      const exchange = exchangeOf(context, i, pair, tally);
      rate = plus(rate, exchange.toI);
      addTo(pair.j.newRate, exchange.toJ);
      const weight = sums.add(pair.j, exchange);
      for (const module of modules) module.watchPair?.(i, pair.j, exchange, weight, tally, context);
    }
    addTo(i.newRate, totalOf(rate));
    sums.close();
  }

  const passes: Passes = {
    exchange(task) {
      for (const row of busyIn(context, task)) exchangeAll(row, store.tallies[task]);
    },
  };
  for (const { name, run } of modules.flatMap((module) => module.neighbourPasses ?? [])) {
    passes[name] = (task) => {
      for (const [i] of activeIn(context, task)) {
        const dt = narrow(schedule.elapsed(i));
        run(i, () => neighboursOf(context, i), dt, store.tallies[task].events);
      }
    };
  }
  return passes;
}

/** Runs the pair loop, one colour after another. */
export function exchangePairs(run: Run): void {
  const { engine, tasks } = run;
  run.overTasks('boundPairs');
  const colours = engine.timed('colours', () => colourBlocks(run, tasks));
  run.setTasks(colours.flat());
  const overPairs = (pass: string): void => {
    let done = 0;
    for (const { length } of colours) {
      engine.run(pass, done + length, done);
      done += length;
    }
  };
  for (const module of run.modules) module.beforeExchange?.(run, overPairs);
  overPairs('exchange');
  run.setTasks(tasks);
}
