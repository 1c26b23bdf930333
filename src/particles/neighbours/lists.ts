/** The host's side of the search: it makes room for the lists, and watches the support radii. */
import { InputError, RunError } from '../../core/errors.ts';
import { highestRow, idOf, warnOfEvent } from '../base/culprits.ts';
import type { Module, Run } from '../base/module.ts';
import { counter, scratchTables } from '../base/tables.ts';
import { mapValues } from '../fields/field.ts';

/** Each particle beside a much denser clump lists most of it, so the lists can outgrow any memory. */
function growLists(run: Run, entries: number): void {
  try {
    run.grow({ lists: entries });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { row, highest } = highestRow(run, (each) => run.particles.gatherCount.at(each));
    throw new RunError(
      `At t = ${run.time}, the lists of neighbours do not fit: particle ID ${idOf(run, row)} has ` +
        `${highest}, the most. If it lies beside a dense clump, set h_max. ${error.message}`,
    );
  }
}

/** Runs a pass that adds to the neighbour lists. If they ran out of room, makes more and says so. */
function fillsLists(run: Run, pass: string): boolean {
  const { memory } = run;
  const counters = memory.column('counters');
  counters.set(counter.scratchFull, 0);
  run.overTasks(pass);
  const [used, isFull] = [counters.at(counter.listsUsed) >>> 0, counters.at(counter.scratchFull)];
  if (used > memory.rows('lists')) growLists(run, Math.ceil(1.1 * used));
  else if (isFull) run.grow(mapValues(scratchTables, (_, table) => 4 * memory.rows(table)));
  else return true;
  return false;
}

export function searchOwn(run: Run): void {
  do {
    run.tallies.clear(run.tasks.length);
    run.memory.column('counters').set(counter.listsUsed, 0);
  } while (!fillsLists(run, 'search'));
}

export function refreshGhosts(run: Run, ...passes: string[]): void {
  for (const module of run.modules) module.refreshGhosts?.(run, passes);
}

export function search(run: Run): void {
  searchOwn(run);
  if (!run.engine.has('searchGhosts')) return;
  refreshGhosts(run, 'search');
  // More room means new lists.
  while (!fillsLists(run, 'searchGhosts')) searchOwn(run);
}

export function isCappedByUser(run: Run): boolean {
  const { settings, model, frame } = run;
  const [cap] = run.controlValue('largestSupport');
  return cap * frame.length >= 0.999 * (settings.h_max ?? Infinity) * model.smoothing.supportRatio;
}

export const supportRadii: Module = {
  events: ['supportCap', 'supportUnsettled'],
  warn(run) {
    const { support, weight, neighbourFactor } = run.particles;
    if (!isCappedByUser(run)) {
      const capped = (particle: string): string =>
        `the smoothing length of ${particle} was capped: it has too few neighbours within the ` +
        'box, so its density is only an upper bound.';
      warnOfEvent(run, 'supportCap', (row) => support.at(row), capped);
    }
    const failed = (particle: string): string =>
      `the smoothing length of ${particle} did not converge: its neighbours all but coincide.`;
    warnOfEvent(run, 'supportUnsettled', (row) => weight.at(row) / neighbourFactor.at(row), failed);
  },
};
