/** Brings freshly loaded particles to the point where a step can be taken. */
import { InputError, RunError } from '../core/errors.ts';
import type { Particles } from '../core/state.ts';
import type { Run } from './base/module.ts';
import { times } from './fields/quantities.ts';
import { load } from './io/load.ts';
import { countPotentialFromNow } from './io/totals.ts';
import { isCappedByUser, searchOwn } from './neighbours/lists.ts';
import { NeedsDouble, refuseCoincident } from './neighbours/resolution.ts';
import { needsRebuild, rebuild } from './rebuild.ts';
import { BadStep } from './time/retakes.ts';
import { findTasks } from './tree/build.ts';

function refuseTooFew(run: Run): void {
  const { census, events } = run.state;
  if (isCappedByUser(run) || events.supportCap <= census.population / 2) return;
  throw new InputError(
    `There are too few particles (${census.population}) for this kernel and box: with eta = ` +
      `${+run.model.eta.toPrecision(5)}, the kernel would reach half-way across it. Use more particles along ` +
      'the shortest side, or a lower eta or nngb.',
  );
}

function evaluateOnTrial(run: Run, afresh: boolean): void {
  const { events } = run.state;
  for (const name in events) events[name] = 0;
  // A switch must not remember a trial that lacked the ghosts or the true energies.
  run.initialise(0, ({ hasHistory }) => hasHistory);
  try {
    run.clock.reevaluate(afresh);
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    refuseCoincident(run);
    if (error instanceof BadStep && run.model.precision === 'mixed') throw new NeedsDouble();
    throw new InputError(error.message, { cause: error });
  }
}

export function start(run: Run, initial: Particles): void {
  const { modules, model, time } = run;
  const reevaluate = (afresh = false): void => evaluateOnTrial(run, afresh);
  load(run, initial);
  run.clock.resume();
  // With no H yet, this makes no ghosts.
  rebuild(run, time);
  run.overBlocks('guessSupport');
  if (model.hasHalos) {
    // Some guesses are many times too large, and so would the halos be.
    run.overBlocks('predict');
    findTasks(run);
    searchOwn(run);
  }
  reevaluate();
  refuseCoincident(run);
  for (const module of modules) module.prepare?.(run, reevaluate);
  // Ghosts change H at the walls, which may call for more ghosts.
  for (let round = 0; round < 4 && needsRebuild(run, time); round++) reevaluate();
  refuseTooFew(run);
  for (const module of modules) module.warn?.(run);
  // A module's start may rest on what those after it have found, as a pressure does on the density.
  for (const module of modules.toReversed()) module.start?.(run, initial, reevaluate);
  // The first halos are deeper than the true H asks for.
  if (model.hasHalos) rebuild(run, time);
  run.state.sums.external = times(0, run.state.sums.external);
  if (model.hasGravity) countPotentialFromNow(run);
}
