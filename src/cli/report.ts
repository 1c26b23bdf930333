/** `hydro report`: every method on a small problem, as one HTML page. */
import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { writeOutput } from '../analysis/plot/save.ts';
import { reportPage, type JudgedSection } from '../analysis/report/page.ts';
import { reportSections, type Section } from '../analysis/report/trials.ts';
import { judge, overallOutcome } from '../analysis/report/verdict.ts';
import { missNotes, outcomeLabels, summaryText } from '../analysis/report/wording.ts';
import { InputError, RunError } from '../core/errors.ts';
import { nodePlatform } from '../engine/node.ts';
import { requireWritableFolder } from '../io/files.ts';
import { quoted } from '../simulation/messages.ts';
import { jsonOption, threadsOption } from './options.ts';
import { printLine, printResult } from './output.ts';

interface Options {
  out: string;
  only?: string;
  threads: number;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .description(
      'Runs each solver, Riemann solver, limiter, kernel, source and dimension on a small ' +
        'problem, and writes the results and verdicts as one HTML page. ' +
        'Exits with status 1 if any fails. A known miss is shown as one, and fails if it has grown.',
    )
    .addOption(new Option('-o, --out <dir>', 'the folder for index.html').makeOptionMandatory())
    .option('--only <list>', 'only these sections or trials, as in kernels,MFM')
    // The problems are too small to gain from more.
    .addOption(threadsOption().default(1, '1'))
    .addOption(jsonOption())
    .action((options: Options) => report(options, command.parent?.version()));
}

function choose(sections: Section[], only: string | undefined): Section[] {
  if (only === undefined) return sections;
  const words = only.split(',').map((word) => word.trim().toLowerCase());
  const names = sections.flatMap(({ title, trials }) => [title, ...trials.map(({ name }) => name)]);
  const unknown = words.find((word) => !names.some((name) => name.toLowerCase() === word));
  if (unknown !== undefined) {
    throw new InputError(`The report has no ${quoted(unknown)}. It has ${names.join(', ')}.`);
  }
  const isChosen = (name: string): boolean => words.includes(name.toLowerCase());
  return sections
    .map((section) => ({
      ...section,
      trials: section.trials.filter(({ name }) => isChosen(section.title) || isChosen(name)),
    }))
    .filter(({ trials }) => trials.length > 0);
}

async function report(options: Options, version: string | undefined): Promise<void> {
  const sections = choose(reportSections(), options.only);
  requireWritableFolder(options.out);
  const started = performance.now();
  const platform = nodePlatform(options.threads);

  const judged: JudgedSection[] = [];
  for (const { trials, ...section } of sections) {
    const verdicts = [];
    for (const trial of trials) {
      const verdict = await judge(trial, platform);
      printLine(`${outcomeLabels[verdict.outcome]}  ${section.title}: ${trial.name}`);
      for (const note of missNotes(verdict)) printLine(`      ${note}`);
      verdicts.push(verdict);
    }
    judged.push({ ...section, verdicts });
  }

  const seconds = (performance.now() - started) / 1000;
  const date = new Date().toISOString().slice(0, 10);
  const circumstances = `Version ${version} on Node ${process.versions.node}, ${date}, in ${seconds.toFixed(0)} s.`;
  const file = join(options.out, 'index.html');
  await writeOutput(file, reportPage(judged, circumstances));

  const trials = judged.flatMap(({ title, verdicts }) =>
    verdicts.map(({ trial, outcome, checks, error }) => ({
      section: title,
      name: trial.name,
      passed: outcome === 'pass',
      outcome,
      checks,
      error,
    })),
  );
  const outcome = overallOutcome(trials);
  const data = { file, passed: outcome !== 'fail', outcome, seconds, trials };
  printResult(options, data, `${summaryText(judged.flatMap(({ verdicts }) => verdicts))}: ${file}`);
  const failed = trials.filter((trial) => trial.outcome === 'fail').map(({ name }) => name);
  if (failed.length > 0) throw new RunError(`These trials failed: ${failed.join(', ')}.`);
}
