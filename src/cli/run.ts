/** `hydro run`: from a parameter file and initial conditions to snapshots. */
import type { Command } from 'commander';
import { InputError } from '../core/errors.ts';
import type { Job } from '../engine/mpi/job.ts';
import { nodePlatform } from '../engine/node.ts';
import { shareOf, type Ranks } from '../engine/ranks.ts';
import { endsIn } from '../io/ends.ts';
import type { RunRecord } from '../io/format.ts';
import { firstOfSet, holdsState, outputFormatOf, readStateFile } from '../io/formats.ts';
import { lossesIn } from '../io/losses.ts';
import { readParameters, type ParameterSource } from '../io/parameter-file.ts';
import { RunFolder } from '../io/run-folder.ts';
import { requireParticleMemory } from '../simulation/memory-need.ts';
import { keySections, type Parameters } from '../simulation/parameters/keys.ts';
import { setsBoundary } from '../simulation/parameters/resolve.ts';
import { prepare } from '../simulation/prepare.ts';
import { checkPlan } from '../simulation/schedule.ts';
import { Simulation } from '../simulation/simulation.ts';
import { kindOf, solverSchemes } from '../simulation/solver-kinds.ts';
import { jsonOption, setOption, threadsOption } from './options.ts';
import { printWarning as warn } from './output.ts';
import { conductRun } from './running/conduct.ts';

interface Options {
  set?: string[];
  out: string;
  threads: number;
  force?: boolean;
  json?: boolean;
}

export function define(command: Command, job: Job): void {
  command
    .description('Runs a simulation, and writes snapshots, a CSV of totals and a checkpoint.')
    .argument('<params>', "the parameter file, ours or SWIFT's")
    .argument('<ic>', 'the initial conditions, or any snapshot')
    .addOption(setOption('override a parameter'))
    .option('--out <dir>', 'the folder for the output', '.')
    .addOption(threadsOption(job.threads))
    .option('--force', "replace an earlier run's files of the same names")
    .addOption(jsonOption())
    .addHelpText('after', ({ command }) => listKeys(command))
    .action(async (parameterPath: string, icPath: string, options: Options) => {
      const { simulation, files } = await setUp(parameterPath, icPath, options, job.ranks);
      await conductRun(simulation, files, job, options);
    });
}

/** A function of its own, so that the initial state can be freed while the run goes on. */
async function setUp(
  parameterPath: string,
  icPath: string,
  options: Options,
  ranks: Ranks,
): Promise<{ simulation: Simulation; files: RunFolder }> {
  const { given, origins } = readParametersInOrder(parameterPath, icPath, options.set);
  const rows = ranks.size > 1 ? (count: number) => shareOf(ranks, count) : undefined;
  const isOnMesh = given.solver !== undefined && solverSchemes[given.solver]?.kind === 'mesh';
  const { state, format, ...record } = await readStateFile(icPath, {
    warn,
    parameters: given,
    rows,
    admit: (count, dimension) => isOnMesh || requireParticleMemory(count, dimension, icPath),
  });
  if (!state.isolated && !setsBoundary(given)) warnOfOtherEnds(record, icPath);
  const input = { output_format: format.outputFormat, ...given };
  const prepared = prepare(state, input, { origins, warn, source: icPath, ranks });
  checkPlan(prepared.parameters, { time: prepared.initial.time, steps: 0 }, origins);

  if (prepared.parameters.output_format === 'swift') {
    for (const loss of lossesIn(outputFormatOf('swift'), prepared.initial)) warn(loss);
  }

  const files = folderOf(prepared.parameters, icPath, options.out);
  const inputs = [parameterPath, firstOfSet(icPath) ?? icPath];
  if (ranks.rank === 0) files.requireFree(inputs, options.force ?? false);
  const platform = nodePlatform(options.threads, { ranks, warn });
  const simulation = await Simulation.start(prepared, { platform, warn });
  return { simulation, files };
}

/** A new run takes no parameters from the snapshot that it starts from, and walls are easily forgotten. */
function warnOfOtherEnds(record: RunRecord, icPath: string): void {
  const ends = new Set(endsIn(record).flat());
  ends.delete('periodic');
  if (ends.size === 0) return;
  const has = record.parameters ? 'comes from a run with' : 'has';
  warn(`${icPath} ${has} ${[...ends].join(' and ')} ends, but this run is periodic. Set boundary.`);
}

function readParametersInOrder(
  parameterPath: string,
  icPath: string,
  overrides?: string[],
): ParameterSource {
  const warnings: string[] = [];
  let source: ParameterSource | undefined;
  try {
    source = readParameters(parameterPath, overrides, (message) => warnings.push(message));
  } catch (error) {
    if (!areSwapped(parameterPath, icPath)) throw error;
  }
  // A table reads as a parameter file in which every line is skipped.
  if (!source || (warnings.length > 0 && areSwapped(parameterPath, icPath))) {
    throw new InputError(
      `${parameterPath} holds initial conditions, not parameters: the arguments look swapped. The order is: hydro run PARAMS IC.`,
    );
  }
  warnings.forEach(warn);
  return source;
}

function areSwapped(parameterPath: string, icPath: string): boolean {
  if (!holdsState(parameterPath)) return false;
  try {
    const { tmax, nsteps } = readParameters(icPath).given;
    return Boolean(tmax ?? nsteps) || !holdsState(icPath);
  } catch {
    return !holdsState(icPath);
  }
}

function folderOf(parameters: Parameters, icPath: string, out: string): RunFolder {
  const method = kindOf(parameters).nameParts(parameters);
  const { suffix } = outputFormatOf(parameters.output_format);
  return RunFolder.named(
    parameters.basename,
    icPath,
    [...method, `${parameters.ndim}D`],
    out,
    suffix,
  );
}

function listKeys(command: Command): string {
  const help = command.createHelp();
  const sections = Object.entries(keySections).map(([title, keys]) => {
    const lines = Object.entries(keys).map(([name, key]) => {
      const choices = /^(one|any) of/.test(key.type.accepts) ? `; ${key.type.accepts}` : '';
      const usual = key.default ?? key.otherwise;
      const description =
        key.meaning + choices + (usual === undefined ? '' : ` (default: ${usual})`);
      return help.formatItem(name, 20, description.replaceAll('`', ''), help);
    });
    return `\nParameters, ${title.toLowerCase()}:\n${lines.join('\n')}`;
  });
  return sections.join('\n');
}
