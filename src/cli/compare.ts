/** `hydro compare`: the errors of a snapshot against the exact solution, or against another. */
import { Option, type Command } from 'commander';
import { comparisonOf, referenceFor, type Comparison } from '../analysis/compare.ts';
import { comparisonFigure } from '../analysis/comparison-figure.ts';
import { renderFigure } from '../analysis/plot/index.ts';
import { checkFigurePath, saveFigure } from '../analysis/plot/save.ts';
import { textTable, valueText } from '../analysis/text-table.ts';
import { InputError } from '../core/errors.ts';
import type { ProblemRecord, State } from '../core/state.ts';
import { readStateFile } from '../io/formats.ts';
import { problemName } from '../problems/build/options.ts';
import { parseAssignments } from '../problems/build/settings.ts';
import { problems } from '../problems/index.ts';
import type { Measure } from '../problems/problem.ts';
import { quoted, shortNumber } from '../simulation/messages.ts';
import { parseValue } from '../simulation/parameters/parse.ts';
import { normsTable } from './comparing/norms-table.ts';
import { jsonOption, setOption } from './options.ts';
import { printResult, printWarning } from './output.ts';

interface Options {
  problem?: string;
  left?: string;
  right?: string;
  x0?: string;
  gamma?: string;
  time?: string;
  set?: string[];
  plot?: string;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .description(
      'Measures the errors of a snapshot against the exact solution of its problem, or its difference from another snapshot.',
    )
    .argument('<snapshot>', 'particles or a mesh, from this code or another')
    .argument('[other]', 'a second snapshot, of any resolution')
    .option('--problem <name>', 'the problem, if the file does not record it')
    .addOption(new Option('--left <rho,u,p>', 'the left state of a two-state problem'))
    .addOption(new Option('--right <rho,u,p>', 'the right state'))
    .option('--x0 <x>', 'where the two states met; by default the middle of the box')
    .option('--gamma <g>', "the adiabatic index; by default the file's, else the problem's")
    .option('--time <t>', "the time; by default the file's")
    .addOption(setOption('an option of the problem; for two snapshots, a parameter of both'))
    .option('--plot <file>', 'draw the gas over the solution, or the difference, as PNG or SVG')
    .addOption(jsonOption())
    .action(compare);
}

async function compare(path: string, other: string | undefined, options: Options): Promise<void> {
  if (options.plot) checkFigurePath(options.plot);
  if (other === undefined) return compareWithSolution(path, options);
  const misplaced = ['problem', 'left', 'right', 'x0', 'time'].find((name) => name in options);
  if (misplaced)
    throw new InputError(`--${misplaced} is for an exact solution, not for two snapshots.`);
  // It may need a solver, to find the densities that a file lacks.
  const { compareSnapshots } = await import('./comparing/two-snapshots.ts');
  return compareSnapshots(path, other, options);
}

async function compareWithSolution(path: string, options: Options): Promise<void> {
  const { state: stored, parameters } = await readStateFile(path, {
    warn: printWarning,
    withoutExtras: true,
  });
  const { gamma: setGamma, ...settings } = parseAssignments(options.set);
  const number = (key: string, text: string | undefined, flag: string): number | undefined =>
    text === undefined ? undefined : (parseValue(key, text, `${flag}: `) as number);
  const state = {
    ...stored,
    gamma: number('gamma', options.gamma ?? setGamma, '--gamma') ?? stored.gamma,
    time: number('tmax', options.time, '--time') ?? stored.time,
  };

  const record = chooseProblem(state, path, options, settings);
  const reference = referenceFor(state, parameters, record);
  const comparison = comparisonOf(reference);
  comparison.caveats.forEach(printWarning);
  if (options.plot) {
    const figure = comparisonFigure(reference, parameters?.solver ?? state.kind);
    await saveFigure(options.plot, renderFigure(figure));
  }
  const data = { file: path, ...comparison, plot: options.plot };
  printResult(options, data, describe(comparison, state, options.plot));
}

/** The file's own problem, with whatever the command line says on top. */
function chooseProblem(
  state: State,
  path: string,
  { problem, left, right, x0 }: Options,
  settings: Record<string, string>,
): ProblemRecord {
  const own = state.problem;
  if (!problem && !own && !(left && right)) {
    throw new InputError(
      `${path} does not record its problem. Name it with --problem, or give --left and --right.`,
    );
  }
  const name = problemName(problem ?? (left && right ? 'two-state' : (own?.name ?? '')));
  const isTube = 'x0' in problems[name].options;
  if (!isTube && (left ?? right ?? x0) !== undefined) {
    throw new InputError(
      `--left, --right and --x0 are for two-state problems, and ${name} is not one.`,
    );
  }
  const known = own?.name === name ? own.options : isTube ? tubeOf(state) : {};
  const states = { ...sideOptions(left, 'L', '--left'), ...sideOptions(right, 'R', '--right') };
  return {
    name,
    options: { ...known, ...states, ...(x0 === undefined ? {} : { x0 }), ...settings },
  };
}

/** Particle codes mostly run a tube in a periodic box, and mesh codes with transmissive ends. */
function tubeOf({ box, kind }: State): ProblemRecord['options'] {
  return {
    x_min: box.origin[0],
    x_max: box.origin[0] + box.size[0],
    boundary_x: kind === 'particles' ? 'periodic' : 'transmissive',
  };
}

function sideOptions(text: string | undefined, side: string, flag: string): Record<string, string> {
  if (text === undefined) return {};
  const values = text.split(',');
  if (values.length !== 3) {
    throw new InputError(
      `${flag} takes density, velocity and pressure, as in 1,0,1; not ${quoted(text)}.`,
    );
  }
  return Object.fromEntries(
    ['rho', 'u', 'p'].map((name, k) => [`${name}_${side}`, values[k].trim()]),
  );
}

function describe(comparison: Comparison, { kind }: State, plot: string | undefined): string {
  const { problem, dimension, time, count, compared, region, l1, l2, linf } = comparison;
  const elements = kind === 'mesh' ? 'cells' : kind;
  const parts = [`${problem} in ${dimension}D at t = ${shortNumber(time)}, ${count} ${elements}`];
  if (l1 && l2 && linf) {
    if (compared < count) parts[0] += `\nThe solution holds for ${compared} of them: ${region}.`;
    parts.push(normsTable('Error of', { l1, l2, linf }, comparison.velocityComponent));
  } else {
    parts[0] += `\nThere is no solution to compare with point by point: ${comparison.noSolution}.`;
  }
  const measures = Object.values(comparison.measures);
  if (measures.length > 0) parts.push(describeMeasures(measures));
  if (plot) parts.push(`Plot: ${plot}`);
  return parts.join('\n\n');
}

/** A numbered note under the table gives each reason for expecting no value. */
function describeMeasures(measures: readonly Measure[]): string {
  const reasons = [...new Set(measures.flatMap(({ noExpected }) => noExpected ?? []))];
  const rows = measures.map(({ meaning, value, expected, noExpected }) => {
    const absent = noExpected ? `none (${reasons.indexOf(noExpected) + 1})` : '';
    return [meaning, valueText(value), expected === undefined ? absent : valueText(expected)];
  });
  const notes = reasons.map((reason, k) => `(${k + 1}) Not valid at this time: ${reason}.`);
  return [textTable([['Measure', 'Found', 'Expected'], ...rows]), ...notes].join('\n');
}
