/** Reads snapshots and initial conditions for drawing. */
import { fieldNames } from '../../analysis/plot/gas/fields.ts';
import { type Snapshot, snapshotOf } from '../../analysis/plot/gas/snapshot.ts';
import type { State } from '../../core/state.ts';
import { nodePlatform } from '../../engine/node.ts';
import { parametersFor } from '../../io/file-parameters.ts';
import { readStateFile } from '../../io/formats.ts';
import type { ParameterSource } from '../../io/parameter-file.ts';
import type { Warn } from '../../simulation/messages.ts';
import { place, prepare } from '../../simulation/prepare.ts';
import { Simulation } from '../../simulation/simulation.ts';

/** Initial conditions often lack these, or hold zeros in their place. */
function hasKernelEstimates(state: State): boolean {
  if (state.kind === 'mesh') return true;
  return [state.density, state.supportRadius].every((values) => values && !values.includes(0));
}

/** A run carries only the datasets that last. At its start all hold, and the rows are still the file's. */
function withExtrasOf(stored: State, found: State): State {
  if (stored.kind === 'mesh' || found.kind === 'mesh') return found;
  return { ...found, extras: { ...found.extras, ...stored.extras } };
}

/** `changes` are the user's parameters, which replace those that the file knows of. */
export async function readSnapshot(
  path: string,
  changes: ParameterSource,
  warn: Warn,
  fields: readonly string[] = [],
): Promise<Snapshot> {
  const withoutExtras = fields.every((name) => fieldNames.includes(name.toLowerCase()));
  const file = await readStateFile(path, { warn, parameters: changes.given, withoutExtras });
  const { state } = file;
  const isComplete = hasKernelEstimates(state);
  const isRecorded = file.parameters !== undefined && file.steps !== undefined;
  // This way skips the checks of a run, so that the state left by a failure can be drawn.
  if (isComplete && isRecorded && Object.keys(changes.given).length === 0) {
    return snapshotOf(path, state, file.parameters!);
  }

  const input = parametersFor(file, changes.given);
  const prepared = prepare(state, input, { source: path, origins: changes.origins });
  const placed = place(state, { ...input, tstart: undefined }, {});
  if (isComplete) return snapshotOf(path, placed, prepared.parameters, { isRecorded });
  const simulation = await Simulation.start(prepared, { platform: nodePlatform(1) });
  try {
    const found = withExtrasOf(placed, simulation.state());
    return snapshotOf(path, found, prepared.parameters, { isRecorded });
  } finally {
    simulation.close();
  }
}
