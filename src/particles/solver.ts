/** The particle solvers, as the run loop sees them. */
import type { ParticleSettings } from '../core/settings.ts';
import type { SavedSolver, Solver } from '../core/solver.ts';
import type { Particles } from '../core/state.ts';
import type { Platform } from '../engine/platform.ts';
import { alone } from '../engine/ranks.ts';
import { restore, save, savedSetUp } from './host/checkpoint.ts';
import type { Clock } from './host/clock.ts';
import { nameHighest } from './host/culprits.ts';
import { chooseFrame } from './host/frame.ts';
import { globalClock } from './host/global-clock.ts';
import { individualClock } from './host/individual-clock.ts';
import { NeedsDouble } from './host/resolution.ts';
import { Run } from './host/run.ts';
import { start } from './host/start.ts';
import { totalsOf, unload } from './host/unload.ts';
import { warnOfEvents } from './host/warnings.ts';

function solverOf(run: Run, prepare: (clock: Clock) => void): Solver {
  const clock = run.model.individualSteps ? individualClock(run) : globalClock(run);
  run.control({ ccfl: run.settings.ccfl });
  try {
    prepare(clock);
  } catch (error) {
    run.engine.close();
    throw error;
  }
  // Only steps and output are timed.
  for (const pass of Object.keys(run.engine.seconds)) delete run.engine.seconds[pass];
  return {
    get time() {
      return run.ledger.time;
    },
    precision: run.model.precision,
    step(stopTime) {
      const report = clock.step(stopTime);
      warnOfEvents(run);
      return report;
    },
    state: () => unload(run),
    totals: () => totalsOf(run),
    events: () => ({ ...run.ledger.events }),
    worstFallback() {
      const debt = run.rows.reader('energyDebt');
      return nameHighest(run, (row) => Math.abs(debt(row)));
    },
    timings: () => ({ ...run.engine.seconds }),
    save: () => save(run),
    close: () => run.engine.close(),
  };
}

/** The solver keeps no reference to `initial`, and its states do not name the problem. */
export async function createParticleSolver(
  initial: Particles,
  settings: ParticleSettings,
  platform: Platform,
): Promise<Solver> {
  const frame = chooseFrame(initial, settings, platform.ranks ?? alone);
  const makeup = {
    tracerNames: Object.keys(initial.tracers ?? {}),
    holds: initial.held !== undefined,
  };
  const run = await Run.start(settings, frame, makeup, platform);
  try {
    return solverOf(run, (clock) => start(run, clock, initial));
  } catch (error) {
    if (!(error instanceof NeedsDouble)) throw error;
    settings.warn?.(
      'The sizes or states of the particles span too wide a range for mixed precision. The run uses precision = double.',
    );
    return createParticleSolver(initial, { ...settings, precision: 'double' }, platform);
  }
}

/** If the number of ranks has changed, the ranks between them pass all the parts that were saved. */
export async function restoreParticleSolver(
  saved: SavedSolver | SavedSolver[],
  settings: ParticleSettings,
  platform: Platform,
): Promise<Solver> {
  const parts = [saved].flat();
  const { frame, makeup } = savedSetUp(parts[0]);
  const run = await Run.start(settings, frame, makeup, platform);
  return solverOf(run, () => restore(run, parts));
}
