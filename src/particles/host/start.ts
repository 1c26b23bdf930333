/** Brings freshly loaded particles to the point where a step can be taken. */
import { InputError, RunError } from '../../core/errors.ts';
import type { Particles } from '../../core/state.ts';
import { endsOfKind } from '../boundaries/ends.ts';
import { chooseInflowMasses } from '../boundaries/inflow.ts';
import { arrange, needsArranging } from './arrange.ts';
import type { Clock } from './clock.ts';
import { eventNames, solveSupportsAlone } from './evaluate.ts';
import { convertThermalState, load, needsDensity, stashThermalState } from './load.ts';
import { NeedsDouble } from './resolution.ts';
import { BadStep } from './retakes.ts';
import type { Run } from './run.ts';
import { bookPotentialFromNow } from './unload.ts';
import { isCappedByUser, warnOfMassRatios, warnOfEvents } from './warnings.ts';

function refuseCoincident(run: Run): void {
  const { rows, ledger, frame } = run;
  const pieces = run.agendaLength;
  run.clearTallies(pieces);
  run.engine.run('findCoincident', pieces);
  const row = run.maxima(['broken'], pieces)[0] - 1;
  if (row < 0) return;
  const site = rows.get(row, 'site');
  const sites = site.map((_, axis) => rows.reader('site', axis));
  let other = 0;
  const coincides = (k: number): boolean =>
    k !== row && sites.every((at, axis) => at(k) === site[axis]);
  while (other < ledger.count - 1 && !coincides(other)) other += 1;
  const position = rows.get(row, 'position').map((x, k) => frame.origin[k] + frame.length * x);
  const isExact = rows.get(other, 'position').every((x, k) => x === rows.get(row, 'position')[k]);
  if (!isExact && run.model.precision === 'mixed' && run.ranks.size === 1) throw new NeedsDouble();
  const ids = [rows.id(row), rows.id(other)].sort((a, b) => Number(a - b));
  throw new InputError(
    `Particle IDs ${ids.join(' and ')} coincide at position (${position.join(', ')})` +
      (isExact
        ? '. Move or merge them.'
        : ', as far as this precision can tell. Move or merge them, or set precision = double.'),
  );
}

function refuseTooFew(run: Run): void {
  const { ledger, model } = run;
  if (isCappedByUser(run) || ledger.events.supportCap <= ledger.population / 2) return;
  throw new InputError(
    `There are too few particles (${ledger.population}) for this kernel and box: with eta = ` +
      `${+model.eta.toPrecision(5)}, the kernel would reach half-way across it. Use more particles along ` +
      'the shortest side, or a lower eta or nngb.',
  );
}

export function start(run: Run, clock: Clock, initial: Particles): void {
  const { ledger } = run;
  load(run, initial);
  const waitsForDensity = needsDensity(run, initial);
  if (waitsForDensity) stashThermalState(run, initial);
  chooseInflowMasses(run);
  run.control({ cycleStart: ledger.time, cycle: 1 });
  // With no H yet, this makes no ghosts.
  arrange(run, ledger.time);
  run.overBlocks('guessSupport');
  // Some guesses are many times too large, and so would the halos be.
  if (run.model.halos) solveSupportsAlone(run);

  const look = (): void => {
    for (const name of eventNames(run)) ledger.events[name] = 0;
    // A switch must not remember a look that lacked the ghosts or the true energies.
    for (const [name, value] of Object.entries(run.scheme.initial)) {
      run.rows.fill(name, 0, 0, ledger.count, () => value);
    }
    try {
      clock.look();
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      refuseCoincident(run);
      if (error instanceof BadStep && run.model.precision === 'mixed') throw new NeedsDouble();
      throw new InputError(error.message, { cause: error });
    }
  };
  look();
  refuseCoincident(run);
  if (endsOfKind(run.model, 'transmissive').length > 0) {
    arrange(run, ledger.time, true);
    look();
  }
  // Ghosts change H at the walls, which may call for more ghosts.
  for (let round = 0; round < 4 && needsArranging(run, ledger.time); round++) look();
  refuseTooFew(run);
  warnOfEvents(run);
  warnOfMassRatios(run);
  if (waitsForDensity) {
    convertThermalState(run, initial);
    if (run.model.individualSteps) run.rows.fill('wantedStep', 0, 0, ledger.count, () => Infinity);
    look();
  }
  // The first halos are deeper than the true H asks for.
  if (run.model.halos) arrange(run, ledger.time);
  ledger.booked.fill(0);
  if (run.model.hasGravity) bookPotentialFromNow(run);
}
