/** `hydro info`: what a file holds, and whether a run could start from it. */
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { textTable } from '../analysis/text-table.ts';
import { InputError } from '../core/errors.ts';
import type { State, Units } from '../core/state.ts';
import { nodePlatform } from '../engine/node.ts';
import { alone } from '../engine/ranks.ts';
import { readOwnParts } from '../io/checkpoint-set.ts';
import { isCheckpoint, readCheckpoint } from '../io/checkpoint.ts';
import { readHead, readStateFile } from '../io/formats.ts';
import { emptyInventory } from '../io/inventory.ts';
import { readParameters } from '../io/parameter-file.ts';
import { findBadValues } from '../simulation/check-state.ts';
import { describeBox } from '../simulation/extent.ts';
import { ignoreWarning, shortNumber } from '../simulation/messages.ts';
import type { ParameterInput } from '../simulation/parameters/keys.ts';
import { inGivenUnits } from '../simulation/units/convert.ts';
import { Simulation, type SimulationOptions } from '../simulation/simulation.ts';
import { surveyOf, type Survey } from '../simulation/survey.ts';
import { describeUnits, physicalTime, timePowers, unitText } from '../simulation/units/names.ts';
import { inventoryOfRun } from './info-inventory.ts';
import { jsonOption, setOption, threadsOption } from './options.ts';
import { printResult, warningList } from './output.ts';

interface Options {
  params?: string;
  set?: string[];
  threads: number;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .description(
      'Shows what a file holds, its units, ranges and totals, what a run would use, assume and leave out, and anything that would stop one.',
    )
    .argument('<file>', 'initial conditions, a snapshot or a checkpoint')
    .option('--params <file>', 'check against this parameter file, not the defaults')
    .addOption(setOption('check with this parameter'))
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(async (path: string, options: Options) => {
      if (existsSync(path) && isCheckpoint(readHead(path).text)) showCheckpoint(path, options);
      else await showState(path, options);
    });
}

async function showState(path: string, options: Options): Promise<void> {
  const { warn, warnings } = warningList();
  const read = emptyInventory();
  const { given, origins } = readParameters(options.params, options.set, warn);
  const { state, format, parameters, steps } = await readStateFile(path, {
    warn,
    parameters: given,
    inventory: read,
  });

  // A snapshot is checked with the parameters that made it, unless the user names others.
  const isOwnRun = parameters && !options.params && !options.set;
  const platform = nodePlatform(options.threads);
  const problems = await findProblems(
    state,
    isOwnRun ? { ...parameters, tstart: undefined } : given,
    {
      platform,
      source: path,
      origins,
      warn: isOwnRun ? undefined : warn,
    },
  );

  const inventory = inventoryOfRun(
    read,
    state,
    isOwnRun ? parameters : { output_format: format.outputFormat, ...given },
  );
  const shown = problems.length > 0 ? state : inGivenUnits(state, given, ignoreWarning);
  const survey = surveyOf(shown);
  const { dimension, time, box, gamma, units, isolated, problem } = shown;
  const data = {
    file: path,
    format: format.summary,
    kind: state.kind,
    dimension,
    time,
    box,
    gamma,
    units,
    isolated,
    problem,
    steps,
    ...survey,
    ...inventory,
    parameters,
    warnings,
    problems,
  };
  const facts = factTable([
    ['File', `${path}: ${format.summary}`],
    [
      'Holds',
      state.kind === 'mesh'
        ? `${state.cells.slice(0, dimension).join(' × ')} cells`
        : `${state.count} particles in ${dimension}D`,
    ],
    ['Box', describeBox(box, dimension) + (isolated ? ', not periodic' : '')],
    ['Units', unitsText(units)],
    ['Time', shortNumber(time) + (units && time ? ` (${physicalTime(time, units)})` : '')],
    ['Gamma', gamma === undefined ? undefined : shortNumber(gamma)],
    ['Problem', problem?.name],
    ['Written by', parameters && `${parameters.solver}, after ${steps} steps`],
    ['Used', inventory.used.join(', ')],
    ['Carried along', inventory.carried.join(', ')],
    ['Assumed', inventory.assumed.join('; ')],
    ['Left out', inventory.leftOut.join(', ')],
  ]);
  const verdict =
    problems.length > 0
      ? problems.map((text) => `Would stop a run: ${text}`)
      : ['A run can start from this file.'];
  printResult(options, data, [facts, describeSurvey(survey), verdict.join('\n')].join('\n\n'));
}

/** Starts a solver, as only that finds coincident particles or a box too small for the kernel. */
async function findProblems(
  state: State,
  input: ParameterInput,
  options: SimulationOptions,
): Promise<string[]> {
  const badValues = findBadValues(state);
  if (badValues.length > 0) return badValues.map((text) => `${text}.`);
  try {
    (await Simulation.create(state, input, options)).close();
    return [];
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

function describeSurvey({ ranges, totals }: Survey): string {
  const rangeRows = Object.entries(ranges).map(([name, { min, mean, max }]) => [
    name,
    ...[min, mean, max].map(shortNumber),
  ]);
  const totalRows = Object.entries(totals).map(([name, value]) => [
    `Total ${name}`,
    [value].flat().map(shortNumber).join(', '),
  ]);
  return `${textTable([['Field', 'least', 'mean', 'greatest'], ...rangeRows])}\n\n${textTable(totalRows)}`;
}

function showCheckpoint(path: string, options: Options): void {
  const head = readCheckpoint(path);
  // Reading the parts is what checks them.
  readOwnParts(path, head, alone);
  const { time, simulation, output } = head;
  const { parameters, history } = simulation;
  const { snapshots } = output.cursor;
  const data = {
    file: path,
    kind: 'checkpoint',
    time,
    units: history.units,
    steps: history.steps,
    snapshots,
    parameters,
    problems: [],
  };
  const facts = factTable([
    ['File', `${path}: a checkpoint, intact`],
    ['Solver', `${parameters.solver} in ${parameters.ndim}D`],
    ['Units', unitsText(history.units)],
    ['Time', shortNumber(time) + (parameters.tmax ? ` of ${parameters.tmax}` : '')],
    ['Steps', history.steps + (parameters.nsteps ? ` of ${parameters.nsteps}` : '')],
    ['Snapshots', String(snapshots)],
  ]);
  printResult(options, data, facts);
}

function unitsText(units: Units | undefined): string {
  if (!units) return 'none stated';
  const cgs = [
    `${shortNumber(units.length)} cm`,
    `${shortNumber(units.mass)} g`,
    `${shortNumber(units.velocity)} cm/s`,
  ];
  return `${describeUnits(units)} (${cgs.join(', ')}); time in ${unitText(units, timePowers)}`;
}

/** A fact that the file does not state is left out. */
const factTable = (facts: [string, string | undefined][]): string =>
  textTable(facts.filter((fact): fact is [string, string] => Boolean(fact[1])));
