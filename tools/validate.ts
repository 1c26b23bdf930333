/**
 * The long validation: each case runs a problem at full size and holds its figures against bounds.
 *
 *     npm run validate                          all cases
 *     npm run validate -- sod-mfm gresho        those named, or whose names start so
 *     npm run validate -- --list
 *     npm run validate -- sedov --set eta=1.3 --threads 1 --plots out
 */
import { join } from 'node:path';
import { Command } from 'commander';
import { isMet, boundText, type Check } from '../src/analysis/checks.ts';
import { comparisonFigure } from '../src/analysis/comparison-figure.ts';
import { renderFigure } from '../src/analysis/plot/index.ts';
import { saveFigure } from '../src/analysis/plot/save.ts';
import { runProblem, type ProblemRun, type RunResult } from '../src/analysis/run-problem.ts';
import { textTable, valueText } from '../src/analysis/text-table.ts';
import { setOption, threadsOption } from '../src/cli/options.ts';
import { nodePlatform } from '../src/engine/node.ts';
import { parseAssignments } from '../src/problems/build/settings.ts';
import { cases } from './validate/cases.ts';

const program = new Command('validate')
  .argument('[cases...]', 'names, or their beginnings')
  .addOption(setOption('a parameter, a problem option or n for every run'))
  .addOption(threadsOption())
  .option('--plots <dir>', 'draw each run over its solution')
  .option('--list', 'list the cases')
  .parse();
const options = program.opts<{ set?: string[]; threads: number; plots?: string; list?: boolean }>();

function casesCalled(word: string): string[] {
  if (Object.hasOwn(cases, word)) return [word];
  const names = Object.keys(cases).filter((name) => name.startsWith(word));
  return names.length > 0
    ? names
    : program.error(`There is no case ${word}; see --list.`, { exitCode: 2 });
}

async function runCase(name: string): Promise<Check[]> {
  let runs = 0;
  async function run(choice: ProblemRun): Promise<RunResult> {
    const settings = { ...choice.settings, ...parseAssignments(options.set) };
    const result = await runProblem({ ...choice, settings }, nodePlatform(options.threads));
    const { comparison, parameters, steps, seconds, events } = result;
    const counts = Object.entries(events).map(([event, count]) => `, ${event} ${count}`);
    console.log(
      `  ran ${parameters.solver} on ${comparison.count}: ${steps} steps, ${seconds.toFixed(1)} s${counts.join('')}`,
    );
    if (options.plots) {
      const figure = comparisonFigure(result.reference, parameters.solver);
      await saveFigure(join(options.plots, `${name}-${++runs}.png`), renderFigure(figure));
    }
    return result;
  }
  return cases[name].checks(run);
}

async function passes(name: string): Promise<boolean> {
  console.log(`${name}: ${cases[name].summary}`);
  try {
    const checks = await runCase(name);
    const rows = checks.map((check) => [
      `  ${check.what}`,
      valueText(check.value, 4),
      boundText(check),
      isMet(check) ? 'pass' : 'FAIL',
    ]);
    console.log(textTable(rows));
    return checks.every(isMet);
  } catch (error) {
    console.log(`  FAIL: ${(error as Error).message}`);
    return false;
  }
}

if (options.list) {
  console.log(textTable(Object.entries(cases).map(([name, { summary }]) => [name, summary])));
} else {
  const chosen = new Set(
    program.args.length > 0 ? program.args.flatMap(casesCalled) : Object.keys(cases),
  );
  const failed: string[] = [];
  for (const name of chosen) if (!(await passes(name))) failed.push(name);
  console.log(`\n${chosen.size - failed.length} of ${chosen.size} cases pass.`);
  if (failed.length > 0) program.error(`Failed: ${failed.join(', ')}`);
}
