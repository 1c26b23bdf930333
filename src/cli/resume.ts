/** `hydro resume`: continues a run from its checkpoint, or extends a finished one. */
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../core/errors.ts';
import type { Dimension } from '../core/state.ts';
import type { Job } from '../engine/mpi/job.ts';
import { nodePlatform } from '../engine/node.ts';
import { readOwnParts } from '../io/checkpoint-set.ts';
import { readCheckpoint } from '../io/checkpoint.ts';
import { outputFormatOf } from '../io/formats.ts';
import { readParameters } from '../io/parameter-file.ts';
import { findCheckpoint, RunFolder } from '../io/run-folder.ts';
import { keys, type GivenParameters, type Parameters } from '../simulation/parameters/keys.ts';
import { overrideParameters, parseParameters } from '../simulation/parameters/parse.ts';
import { resolveParameters } from '../simulation/parameters/resolve.ts';
import { checkPlan, Schedule } from '../simulation/schedule.ts';
import { Simulation } from '../simulation/simulation.ts';
import { requireDivisible, solverSchemes } from '../simulation/solver-kinds.ts';
import { jsonOption, setOption, threadsOption } from './options.ts';
import { printWarning } from './output.ts';
import { conductRun } from './running/conduct.ts';

interface Options {
  set?: string[];
  threads: number;
  json?: boolean;
}

const resumableKeys = Object.keys(keys).filter((name) => keys[name].resumable);

export function define(command: Command, job: Job): void {
  command
    .description(
      'Continues a run from its last checkpoint. To extend a finished run, raise tmax or nsteps.',
    )
    .argument('<dir>', "the run's output folder, or its checkpoint file")
    .addOption(setOption(`change one of ${resumableKeys.join(', ')}`))
    .addOption(threadsOption(job.threads))
    .addOption(jsonOption())
    .action((folder: string, options: Options) => resume(folder, options, job));
}

async function resume(folder: string, options: Options, job: Job): Promise<void> {
  const { ranks } = job;
  const { given, origins } = readParameters(undefined, options.set);
  const path = findCheckpoint(folder);
  const head = readCheckpoint(path);
  const { time, simulation: saved, output } = head;
  const parameters = withChanges(saved.parameters, given, path);
  requireDivisible(parameters, ranks);
  const now = { time, steps: saved.history.steps };
  checkPlan(parameters, now, origins);
  if (new Schedule(parameters).isFinished(now)) {
    const limit = now.steps === parameters.nsteps ? 'nsteps' : 'tmax';
    printWarning(
      `The run has reached its ${limit}. To extend it, raise that with --set ${limit}=….`,
    );
  }

  const files = new RunFolder(
    dirname(path),
    output.stem,
    outputFormatOf(parameters.output_format).suffix,
  );
  const platform = nodePlatform(options.threads, { ranks, warn: printWarning });
  const solver = readOwnParts(path, head, ranks);
  const simulation = await Simulation.restore(
    { ...saved, parameters, solver },
    { platform, warn: printWarning },
  );
  await conductRun(simulation, files, job, { ...options, resumed: output });
}

function withChanges(stored: Parameters, changes: GivenParameters, path: string): Parameters {
  const before: Record<string, unknown> = stored;
  for (const [name, value] of Object.entries(changes)) {
    if (resumableKeys.includes(name) || `${value}` === `${before[name]}`) continue;
    throw new InputError(
      `${name} cannot change within a run. For that, start a new run from one of its snapshots.`,
    );
  }
  // Resolving again gives a checkpoint from an older release the defaults of newer parameters.
  const known = parseParameters(
    stored,
    Object.fromEntries(Object.keys(stored).map((name) => [name, path])),
  );
  const gas = { kind: solverSchemes[stored.solver].kind, dimension: stored.ndim as Dimension };
  // nx may belong to a mesh file that particles were made from.
  return { ...resolveParameters(overrideParameters(known, changes), gas), nx: stored.nx };
}
