import type { Command } from 'commander';
import { errorText, textTable } from '../../analysis/text-table.ts';
import type { Errors } from '../../lab/errors.ts';
import { parseNumber } from '../../lab/keys.ts';
import { order, type Order, type OrderOptions } from '../../lab/order.ts';
import { orderPanel } from '../../lab/panels.ts';
import { prepare } from '../../lab/run.ts';
import { printResult } from '../output.ts';
import {
  forEachScheme,
  jsonOf,
  plot,
  schemeOption,
  type SchemeOptions,
  withOutputOptions,
  withTimeOptions,
} from './shared.ts';

type Options = SchemeOptions & Omit<OrderOptions, 'scheme' | 'set'> & { problem: string };

function summary(label: string, { law, problem, n, errors, orders, fitted }: Order): string {
  const columns = (error?: Errors, slope?: Errors): string[] =>
    (['l1', 'l2', 'linf'] as const).flatMap((norm) => [
      error ? errorText(error[norm]) : '',
      slope?.[norm].toFixed(2) ?? '',
    ]);
  return `${label} on ${law}, ${problem}\n${textTable([
    ['cells', 'L1', 'order', 'L2', 'order', 'max', 'order'],
    ...n.map((cells, k) => [`${cells}`, ...columns(errors[k], orders[k - 1])]),
    ['fitted', ...columns(undefined, fitted)],
  ])}`;
}

export function defineOrder(command: Command): void {
  command
    .description('measure the order of accuracy')
    .addOption(schemeOption())
    .option('--law <name>', "the conservation law; by default the problem's own")
    .option('--problem <name>', 'one with an exact solution', 'sine')
    .option('--n <list>', 'the numbers of cells (default: 40,80,160,320)', (text) =>
      text.split(',').map((cells) => parseNumber(cells, 'Each of --n', { whole: true, min: 1 })),
    );
  withOutputOptions(withTimeOptions(command)).action(async (options: Options) => {
    const results = forEachScheme(
      options,
      (choice) => prepare({ ...options, ...choice, n: options.n?.[0] }).keys.unused(),
      (choice) => order({ ...options, ...choice }),
    );
    await plot(options.plot, () => ({ panels: [orderPanel(options.problem, results)] }));
    const text = Object.entries(results).map(([label, result]) => summary(label, result));
    printResult(options, jsonOf(results), text.join('\n\n'));
  });
}
