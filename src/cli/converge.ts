/** `hydro converge`: a convergence study in one command. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { convergenceFigure } from '../analysis/convergence-figure.ts';
import { measureConvergence, type SolverConvergence } from '../analysis/convergence.ts';
import { normFields, type NormField } from '../analysis/norms.ts';
import { renderFigure } from '../analysis/plot/index.ts';
import { checkFigurePath, saveFigure } from '../analysis/plot/save.ts';
import { runProblem } from '../analysis/run-problem.ts';
import { errorText, textTable } from '../analysis/text-table.ts';
import type { Dimension } from '../core/state.ts';
import { nodePlatform } from '../engine/node.ts';
import { dimensionsOf, problemName } from '../problems/build/options.ts';
import { parseAssignments } from '../problems/build/settings.ts';
import { problems } from '../problems/index.ts';
import { limits } from '../simulation/limits.ts';
import { parseValue } from '../simulation/parameters/parse.ts';
import { particleKind } from '../simulation/particle-kind.ts';
import { jsonOption, setOption, threadsOption, wholeNumber } from './options.ts';
import { printLine, printResult, printWarning } from './output.ts';
import { dimensionOption } from './problem-options.ts';

interface Options {
  n: number[];
  dim?: Dimension;
  solvers?: string;
  field?: NormField;
  set?: string[];
  plot?: string;
  threads: number;
  json?: boolean;
}

function parseResolutions(text: string): number[] {
  const resolutions = new Set(text.split(',').map(wholeNumber(2, limits.cells)));
  if (resolutions.size < 2) throw new InvalidArgumentError('Give two or more, as in 32,64,128.');
  return [...resolutions].sort((a, b) => a - b);
}

export function define(command: Command): void {
  command
    .description('Runs a problem at several resolutions, and fits the order of each solver.')
    .argument('<problem>', 'one of those that `hydro ic --list` shows')
    .addOption(
      new Option('--n <list>', 'particles or cells in a row along x, as in 32,64,128')
        .argParser(parseResolutions)
        .makeOptionMandatory(),
    )
    .addOption(dimensionOption())
    .option('--solvers <list>', 'particle or mesh solvers, as in MFM,SPHENIX,MUSCL; MFC by default')
    .addOption(
      new Option(
        '--field <name>',
        'the error to plot; by default the one that suits the problem',
      ).choices(normFields),
    )
    .addOption(setOption('an option of the problem or a parameter, for every run'))
    .option('--plot <file>', 'draw the error against n and against run time, as PNG or SVG')
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(converge);
}

async function converge(name: string, options: Options): Promise<void> {
  if (options.plot) checkFigurePath(options.plot);
  const problem = problemName(name);
  const settings = parseAssignments(options.set);
  const named = (options.solvers ?? settings.solver ?? particleKind.defaultSolver(settings)).split(
    ',',
  );
  const solvers = [
    ...new Set(named.map((solver) => parseValue('solver', solver, '--solvers: ') as string)),
  ];
  const dimension = options.dim ?? dimensionsOf(problems[problem])[0];
  const field = options.field ?? problems[problem].judgedBy ?? 'density';

  const [warnOnce, progressOnce] = [printWarning, printLine].map(withoutRepeats);
  const platform = nodePlatform(options.threads);
  const study = { problem, dimension, resolutions: options.n, solvers, settings };
  const results = await measureConvergence(study, async (choice) => {
    progressOnce(`Running ${choice.settings?.solver} at n = ${choice.n}`);
    const result = await runProblem(choice, platform, warnOnce);
    result.comparison.caveats.forEach(warnOnce);
    return result;
  });

  const title = `${problem}, ${dimension}D`;
  const text = [
    `${title}; the error of the ${problems[problem].judgedBy ?? 'density'} tells most.`,
    textTable(rowsOf(results)),
  ];
  if (options.plot) {
    await saveFigure(options.plot, renderFigure(convergenceFigure(title, results, field)));
    text.push(`Plot: ${options.plot}`);
  }
  const data = { problem, dimension, field, solvers: results, plot: options.plot };
  printResult(options, data, text.join('\n\n'));
}

function withoutRepeats(print: (message: string) => void): (message: string) => void {
  const printed = new Set<string>();
  return (message) => {
    if (!printed.has(message)) print(message);
    printed.add(message);
  };
}

const rowsOf = (results: readonly SolverConvergence[]): string[][] => [
  ['Solver', 'n', 'Count', 'Steps', 'Seconds', ...normFields.map((field) => `L1 ${field}`)],
  ...results.flatMap(({ solver, runs, order }) => [
    ...runs.map(({ n, count, steps, seconds, l1 }) => [
      solver,
      ...[n, count, steps].map(String),
      seconds.toFixed(3),
      ...normFields.map((field) => errorText(l1[field])),
    ]),
    [
      solver,
      'order',
      '',
      '',
      '',
      ...normFields.map((f) => (Number.isNaN(order[f]) ? '-' : order[f].toFixed(2))),
    ],
  ]),
];
