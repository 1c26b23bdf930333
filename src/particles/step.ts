/** One step: it ends the steps of the particles that are due, and calls the modules' hooks on the way. */
import { RunError } from '../core/errors.ts';
import type { Run } from './base/module.ts';
import { counter } from './base/tables.ts';
import { plus, times } from './fields/quantities.ts';
import { timeUnit } from './fields/units.ts';
import { refreshGhosts, search } from './neighbours/lists.ts';
import { exchangePairs } from './neighbours/pair-loop.ts';
import { requireResolution } from './neighbours/resolution.ts';
import { needsRebuild, rebuild, travelBy } from './rebuild.ts';
import { requireSound } from './time/retakes.ts';
import type { ClockHooks } from './time/stepping.ts';
import { findTasks } from './tree/build.ts';

/** The clock must have been set to `time`. Gives the number of particles advanced. */
export function step(run: Run, time: number, clock: ClockHooks): number {
  run.moveFrameTo(time);
  if (needsRebuild(run, time)) rebuild(run, time);
  run.overBlocks('predict');
  const updates = findNeighbours(run, time);

  const passes = run.modules.flatMap((module) => module.neighbourPasses ?? []);
  for (const [k, { name }] of passes.entries()) {
    run.overTasks(name);
    refreshGhosts(run, ...(k === 0 ? ['search', name] : [name]));
  }
  for (const module of run.modules) module.afterNeighbourPasses?.(run);
  clock.beforeExchange?.();
  exchangePairs(run);

  clock.beforeFinish?.();
  run.overTasks('finish');
  clock.afterFinish();
  for (const module of run.modules) module.afterStep?.(run, time);
  collectTallies(run, time);
  return run.sumOverRanks([updates])[0];
}

/** A search is repeated when an H outgrows the ghosts, which two or three rounds put right. */
const mostSearches = 100;

function findNeighbours(run: Run, time: number): number {
  const counters = run.memory.column('counters');
  for (let searches = 0; searches < mostSearches; searches++) {
    refreshGhosts(run, 'exchange', 'finish', 'predict');
    const updates = findTasks(run);
    search(run);
    counters.set(counter.ghostsStale, 0);
    const tooFew = run.modules.map((module) => module.checkGhosts?.(run, travelBy(run, time)));
    if (tooFew.includes(true)) {
      rebuild(run, time);
      run.overBlocks('predict');
    } else if (!run.maxOverRanks([counters.at(counter.ghostsStale)])[0]) return updates;
  }
  throw new RunError(`At t = ${time}, the support radii at walls or halos do not settle.`);
}

function collectTallies(run: Run, time: number): void {
  const { census, tree, sums, events } = run.state;
  const { columns } = run.tallies;
  const [inverseSupport, speed] = run.tallies.maxima([columns.inverseSupport, columns.speed]);
  requireResolution(run, inverseSupport, time);
  requireSound(run, time, true);

  const { candidatesTested, fallbackEnergy, external, externalRate } = columns;
  const added = run.tallies.sums({
    candidatesTested,
    fallbackEnergy,
    external,
    externalRate,
    events: columns.events,
  });
  const dt = (time - census.time) / timeUnit(run.frame);
  const byRate = times(0.5 * dt, plus(sums.externalRate, added.externalRate));
  sums.external = plus(plus(sums.external, added.external), byRate);
  sums.externalRate = added.externalRate;
  sums.fallbackEnergy += added.fallbackEnergy;
  for (const name in events) events[name] += added.events[name];
  tree.candidatesTested += added.candidatesTested;
  tree.topSpeed = Math.max(
    speed,
    tree.builtAt === time ? run.clock.unseenSpeed(tree.topSpeed) : tree.topSpeed,
  );
  census.time = time;
}
