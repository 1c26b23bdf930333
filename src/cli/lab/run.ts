import type { Command } from 'commander';
import { errorText, textTable, valueText } from '../../analysis/text-table.ts';
import { InputError } from '../../core/errors.ts';
import { parseNumber } from '../../lab/keys.ts';
import { profilePanel } from '../../lab/panels.ts';
import { prepare, type Result, run, type RunOptions } from '../../lab/run.ts';
import { printResult } from '../output.ts';
import {
  forEachScheme,
  jsonOf,
  numberOption,
  plot,
  schemeOption,
  type SchemeOptions,
  withOutputOptions,
  withTimeOptions,
} from './shared.ts';

type Options = SchemeOptions & Omit<RunOptions, 'scheme' | 'set'>;

const parseValues = (text: string): number[][] =>
  text
    .split(',')
    .map((cell) => cell.split(':').map((value) => parseNumber(value, 'Each of --values')));

/** More than this many values are left to --json. */
const maxValuesShown = 24;

function summary(label: string, result: Result): string {
  const { law, problem, values, steps, time, courant, errors, monitors, fields } = result;
  const lines = [
    `${label} on ${law}${problem ? `, ${problem}` : ''}: ${values.length} cells, ${steps} step${steps === 1 ? '' : 's'} ` +
      `to t = ${valueText(time)}, Courant number ${valueText(courant, 4)}`,
  ];
  if (values.length <= maxValuesShown) {
    lines.push(
      ...Object.entries(fields).map(
        ([name, field]) => `${name}: ${field.map((value) => valueText(value, 7)).join(', ')}`,
      ),
    );
  }
  if (errors) {
    const norms = `L1 ${errorText(errors.l1)}, L2 ${errorText(errors.l2)}, max ${errorText(errors.linf)}`;
    lines.push(`error in ${Object.keys(fields)[0]}: ${norms}`);
  }
  const rows = Object.entries(monitors).map(([name, { worst, step, cell, meaning }]) => [
    name,
    errorText(worst),
    `${step}`,
    `${cell}`,
    meaning,
  ]);
  if (rows.length > 0) lines.push(textTable([['monitor', 'worst', 'step', 'cell', ''], ...rows]));
  return lines.join('\n');
}

export function defineRun(command: Command): void {
  command
    .description('run schemes on a problem, or on values of your own')
    .addOption(schemeOption())
    .option('--law <name>', "the conservation law; by default the problem's own")
    .option('--problem <name>', "the initial data; by default the law's own")
    .addOption(numberOption('--n <cells>', 'the number of cells'))
    .option(
      '--values <a,b,c>',
      'periodic data on [0, 1]; for a system, a:b:c in each cell',
      parseValues,
    );
  withTimeOptions(command).addOption(numberOption('--steps <count>', 'in place of --time'));
  withOutputOptions(command).action(async (options: Options) => {
    const results = forEachScheme(
      options,
      (choice) => prepare({ ...options, ...choice }).keys.unused(),
      (choice) => run({ ...options, ...choice }),
    );
    const [first, ...others] = Object.values(results);
    if (others.some(({ law }) => law !== first.law)) {
      throw new InputError('These schemes default to different laws. Choose one with --law.');
    }
    await plot(options.plot, () => ({
      title: `${first.law}${first.problem ? `, ${first.problem}` : ''}, t = ${valueText(first.time)}`,
      panels: Object.keys(first.fields).map((field) => profilePanel('', results, field)),
    }));
    const text = Object.entries(results).map(([label, result]) => summary(label, result));
    printResult(options, jsonOf(results), text.join('\n\n'));
  });
}
