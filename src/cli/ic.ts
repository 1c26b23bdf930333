/** `hydro ic`: initial conditions, and parameters that suit them, for a built-in problem. */
import { existsSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { textTable, valueText } from '../analysis/text-table.ts';
import { InputError } from '../core/errors.ts';
import type { Dimension } from '../core/state.ts';
import { nodePlatform } from '../engine/node.ts';
import { requireWritableFolder, writeAtomically } from '../io/files.ts';
import { readHead, readStateFile, writeSnapshot } from '../io/formats.ts';
import { settingLine } from '../io/settings-line.ts';
import { buildProblem } from '../problems/build/build.ts';
import { describeProblem } from '../problems/build/listing.ts';
import { problemName } from '../problems/build/options.ts';
import { parseAssignments, splitSettings } from '../problems/build/settings.ts';
import { problems } from '../problems/index.ts';
import { countOf } from '../simulation/check-state.ts';
import { describeBox } from '../simulation/extent.ts';
import { limits } from '../simulation/limits.ts';
import type { ParameterInput } from '../simulation/parameters/keys.ts';
import { jsonOption, setOption, threadsOption, wholeNumber } from './options.ts';
import { printResult } from './output.ts';
import { dimensionOption } from './problem-options.ts';

interface Options {
  dim?: Dimension;
  n?: number;
  set?: string[];
  output?: string;
  params?: string;
  list?: boolean;
  force?: boolean;
  threads: number;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .description('Writes the initial conditions of a test problem, and parameters that suit it.')
    .argument('[problem]', 'one of those that --list shows')
    .addOption(dimensionOption())
    .addOption(
      new Option('--n <n>', 'particles or cells in a row along x').argParser(
        wholeNumber(2, limits.cells),
      ),
    )
    .addOption(setOption('an option of the problem, or a parameter for the --params file'))
    .option('-o, --output <file>', 'the HDF5 file to write')
    .option('--params <file>', 'also write a parameter file')
    .option('--list', "list the problems, or one problem's options")
    .option('--force', 'replace files that this command did not write')
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action((problem: string | undefined, options: Options) => {
      if (options.list) return problem ? listOptions(problem, options) : listProblems(options);
      if (!problem) throw new InputError('Name a problem. `hydro ic --list` lists them.');
      return writeProblem(problemName(problem), options);
    });
}

function listProblems(options: Options): void {
  const listings = Object.keys(problems).map(describeProblem);
  const rows = listings.map(({ name, resolutions, summary }) => [
    name,
    Object.keys(resolutions)
      .map((d) => `${d}D`)
      .join(' '),
    summary,
  ]);
  const footer = '`hydro ic PROBLEM --list` shows the options of one.';
  printResult(options, { problems: listings }, `${textTable(rows)}\n\n${footer}`);
}

function listOptions(problem: string, options: Options): void {
  const listing = describeProblem(problemName(problem));
  const sizes = Object.entries(listing.resolutions).map(([d, n]) => `${n} in ${d}D`);
  const rows = listing.options.map(({ name, default: value, meaning, accepts }) => [
    name,
    typeof value === 'number' ? valueText(value, 6) : value,
    accepts.startsWith('one') ? `${meaning}: ${accepts}` : meaning,
  ]);
  const table = textTable([['Option', 'Default', 'Meaning'], ...rows]);
  printResult(
    options,
    listing,
    `${listing.summary}. By default n is ${sizes.join(', ')}.\n\n${table}`,
  );
}

async function writeProblem(problem: string, options: Options): Promise<void> {
  const { output, params, dim: dimension, n } = options;
  const settings = splitSettings(problem, parseAssignments(options.set));
  if (!output) throw new InputError('Name the file to write with -o, as in -o ic.h5.');
  const [unsaved] = Object.keys(settings.parameters);
  if (unsaved && !params) {
    throw new InputError(
      `${unsaved} is a parameter of the run, not an option of ${problem}. Add --params FILE to save it.`,
    );
  }
  if (params && resolve(params) === resolve(output)) {
    throw new InputError(`-o and --params both name ${output}. Give two files.`);
  }
  if (!options.force) {
    await refuseToReplace(output, holdsProblemStart);
    if (params) await refuseToReplace(params, (path) => readHead(path).text.startsWith(signature));
  }

  const choice = { dimension, n, options: settings.options };
  const { state, ...built } = await buildProblem(problem, choice, nodePlatform(options.threads));
  const parameters = { ...built.parameters, ...settings.parameters };
  for (const path of [output, params ?? output]) requireWritableFolder(dirname(path));
  await writeSnapshot(output, state);
  if (params) {
    writeAtomically(params, (path) => writeFileSync(path, parameterText(problem, parameters)));
  }

  const { kind, box } = state;
  const count = countOf(state);
  const lines = [
    `${output}: ${problem}, ${count} ${kind === 'mesh' ? 'cells' : kind} in ${describeBox(box, state.dimension)}`,
    ...(params ? [`${params}: its parameters`] : []),
  ];
  const data = {
    file: output,
    params,
    problem: state.problem,
    kind,
    dimension: state.dimension,
    count,
    box,
    parameters,
  };
  printResult(options, data, lines.join('\n'));
}

const signature = '# Written by `hydro ic`';

function parameterText(problem: string, parameters: ParameterInput): string {
  const lines = Object.entries(parameters).map(([name, value]) => settingLine(name, `${value}`));
  const heading = [
    `${signature}, which may replace this file as long as this line is its first.`,
    `# ${problem}: ${problems[problem].summary}`,
  ];
  return `${[...heading, ...lines].join('\n')}\n`;
}

/** Whether the file is a problem as this command writes it, which can be made again. */
async function holdsProblemStart(path: string): Promise<boolean> {
  const { state, parameters } = await readStateFile(path);
  return state.problem !== undefined && parameters === undefined;
}

async function refuseToReplace(
  path: string,
  isOurs: (path: string) => boolean | Promise<boolean>,
): Promise<void> {
  if (!existsSync(path)) return;
  try {
    if (readHead(path).bytes.length === 0 || (await isOurs(path))) return;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  throw new InputError(
    `${path} exists and was not written by \`hydro ic\`. Choose another name, or add --force.`,
  );
}
