import type { Command } from 'commander';
import { textTable, valueText } from '../../analysis/text-table.ts';
import { normalName, pick } from '../../lab/keys.ts';
import { papers } from '../../lab/papers/index.ts';
import type { Entry, Experiment } from '../../lab/papers/paper.ts';
import { jsonOption } from '../options.ts';
import { printLine, printResult } from '../output.ts';
import { figurePath, plot } from './shared.ts';

interface Options {
  only?: string;
  plot?: string | false;
  json?: boolean;
}

function entryText(entry: Entry): string {
  if (typeof entry !== 'object') return typeof entry === 'string' ? entry : valueText(entry, 4);
  const { ours, published, exact } = entry;
  // As many digits as the paper gives, if that is more than usual.
  const digits = Math.min(6, Math.max(4, (published ?? exact)?.toExponential().indexOf('e') ?? 0));
  const beside = Object.entries({ paper: published, exact }).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name} ${valueText(value, digits)}`],
  );
  return `${valueText(ours, digits)} (${beside.join(', ')})`;
}

function experimentText(name: string, { title, columns, rows, claims = [] }: Experiment): string {
  const header = columns.some(Boolean) ? [['', ...columns]] : [];
  return [
    `[${name}] ${title}`,
    textTable([...header, ...rows.map((row) => row.map(entryText))]),
    ...claims.map(([claim, holds]) => `${holds ? 'Holds' : 'DOES NOT HOLD'}: ${claim}`),
  ].join('\n');
}

function experimentJson(name: string, { title, columns, rows, claims = [] }: Experiment): object {
  return {
    name,
    title,
    columns,
    rows: rows.map(([label, ...entries]) => ({
      label,
      entries: entries.map((entry) =>
        typeof entry === 'object' ? entry : { ours: entry === '' ? null : entry },
      ),
    })),
    claims: claims.map(([claim, holds]) => ({ claim, holds })),
  };
}

export function definePaper(command: Command): void {
  command
    .description("rerun a paper's experiments, and print its figures beside ours")
    .argument('<name>', Object.keys(papers).join(', '))
    .option('--only <experiment>', 'run just this one')
    .option('--plot <file>', 'where to draw the plots (default: lab-NAME.png)', figurePath)
    .option('--no-plot', 'draw none')
    .addOption(jsonOption())
    .action(async (given: string, options: Options) => {
      const { citation, gives, experiments } = pick(papers, given, 'paper');
      const paper = normalName(given);
      const chosen = options.only
        ? { [options.only]: pick(experiments, options.only, 'experiment') }
        : experiments;
      const results = Object.entries(chosen).map(([name, experiment]) => {
        if (process.stderr.isTTY) printLine(`Running ${name}`);
        return [name, experiment()] as const;
      });

      const panels = results.flatMap(([, result]) => result.panels ?? []);
      const path = panels.length > 0 && (options.plot ?? `lab-${paper}.png`);
      await plot(path || undefined, () => ({
        title: citation.slice(0, citation.indexOf(')') + 1),
        panels,
      }));
      const heading = `${citation}\nIt gives ${gives}.\nEvery figure is computed in this run, unless marked "paper" or "exact".`;
      printResult(
        options,
        {
          paper,
          citation,
          plot: path || null,
          experiments: results.map((result) => experimentJson(...result)),
        },
        [heading, ...results.map((result) => experimentText(...result))].join('\n\n'),
      );
    });
}
