/** The particle solvers, as the run loop sees them. */
import type { ParticleSettings } from '../core/settings.ts';
import type { SavedSolver, Solver } from '../core/solver.ts';
import type { Particles } from '../core/state.ts';
import { Engine } from '../engine/engine.ts';
import type { Platform } from '../engine/platform.ts';
import { alone } from '../engine/ranks.ts';
import { answeringPasses } from '../physics/sources/custom.ts';
import { assemble, configOf, tablesOf } from './assemble.ts';
import { nameHighest } from './base/culprits.ts';
import type { Frame } from './base/frame.ts';
import type { Run } from './base/module.ts';
import { ParticleSet } from './base/particle-set.ts';
import { mapValues } from './fields/field.ts';
import { restore, save, savedSetUp, type Contents } from './io/checkpoint.ts';
import { chooseFrame } from './io/load.ts';
import { countsGravityAsExternal, migrated } from './io/migration.ts';
import { snapshotOf } from './io/snapshot.ts';
import { countPotentialFromNow, totalsOf } from './io/totals.ts';
import { NeedsDouble } from './neighbours/resolution.ts';
import { rebuild } from './rebuild.ts';
import { species } from './species/index.ts';
import { start } from './start.ts';
import { step } from './step.ts';

/** Users' scripts know the times of these passes by other names. */
const publicNames: Record<string, string> = {
  refitCells: 'enclose',
  refitNodes: 'encloseNodes',
  boundPairs: 'outline',
};

async function createRun(
  settings: ParticleSettings,
  frame: Frame,
  contents: Contents,
  platform: Platform,
): Promise<Run> {
  const ranks = platform.ranks ?? alone;
  const config = configOf(settings, frame, contents, ranks.size);
  const assembly = assemble(config);
  const { model, modules, declared, stepping } = assembly;
  const host = settings.customSources.map((source) => ({
    results: 1 + frame.dimension,
    call: answeringPasses(source),
  }));
  const program = { module: 'particles/program', config, precision: config.precision, host };
  const engine = await Engine.start({ ...program, tables: tablesOf(assembly) }, platform);
  const run = new ParticleSet({ settings, frame, model, declared, engine, ranks }) as Run;
  run.modules = modules;
  run.clock = stepping.clock(run, (time, hooks) => step(run, time, hooks));
  return run;
}

function solverOf(run: Run, contents: Contents, prepare: () => void): Solver {
  const { seconds } = run.engine;
  try {
    prepare();
  } catch (error) {
    run.engine.close();
    throw error;
  }
  // Only steps and output are timed.
  for (const pass of Object.keys(seconds)) delete seconds[pass];
  return {
    get time() {
      return run.time;
    },
    precision: run.model.precision,
    step(stopTime) {
      const report = run.clock.step(stopTime);
      for (const module of run.modules) module.warn?.(run);
      return report;
    },
    state: () => snapshotOf(run, contents.holds),
    totals: () => totalsOf(run),
    events: () => ({ ...run.state.events }),
    worstFallback: () => nameHighest(run, (row) => Math.abs(run.particles.energyDebt.at(row))),
    timings: () =>
      Object.fromEntries(
        Object.entries(seconds).map(([pass, time]) => [publicNames[pass] ?? pass, time]),
      ),
    save: () => save(run, contents),
    close: () => run.engine.close(),
  };
}

/** The solver keeps no reference to `initial`, and its states do not name the problem. */
export async function createParticleSolver(
  initial: Particles,
  settings: ParticleSettings,
  platform: Platform,
  kind = 'gas',
): Promise<Solver> {
  const frame = chooseFrame(initial, settings, platform.ranks ?? alone);
  const labels = mapValues(species[kind], (entry) => entry.labels?.(initial) ?? []);
  const contents = { species: kind, labels, holds: initial.held !== undefined };
  const run = await createRun(settings, frame, contents, platform);
  try {
    return solverOf(run, contents, () => start(run, initial));
  } catch (error) {
    if (!(error instanceof NeedsDouble)) throw error;
    settings.warn?.(
      'The sizes or states of the particles span too wide a range for mixed precision. The run uses precision = double.',
    );
    return createParticleSolver(initial, { ...settings, precision: 'double' }, platform, kind);
  }
}

/** If the number of ranks has changed, the ranks between them pass all the parts that were saved. */
export async function restoreParticleSolver(
  saved: SavedSolver | SavedSolver[],
  settings: ParticleSettings,
  platform: Platform,
): Promise<Solver> {
  const parts = [saved].flat().map((part) => migrated(part, settings.solver));
  const { frame, contents } = savedSetUp(parts[0]);
  const run = await createRun(settings, frame, contents, platform);
  return solverOf(run, contents, () => {
    restore(run, parts, () => rebuild(run, run.time));
    if (countsGravityAsExternal([saved].flat()[0])) countPotentialFromNow(run);
  });
}
