import type { Command } from 'commander';
import { textTable, valueText } from '../../analysis/text-table.ts';
import { flows } from '../../lab/steady/flows.ts';
import { flowPanel, residualPanel, steady } from '../../lab/steady/steady.ts';
import { printResult, printWarning } from '../output.ts';
import { type OutputOptions, plot, settingsOf, withOutputOptions } from './shared.ts';

export function defineSteady(command: Command): void {
  command
    .description('iterate a 2D flow to its steady state')
    .argument('<flow>', Object.keys(flows).join(' or '));
  withOutputOptions(command).action(async (flow: string, options: OutputOptions) => {
    const result = steady(flow, settingsOf(options.set));
    if (!(result.decades > 3)) {
      printWarning('The flow is not yet steady. Raise iterations, or lower cfl.');
    }
    await plot(options.plot, () => ({
      panels: [flowPanel(flow, result), residualPanel({ [flow]: result })],
    }));
    const figures = {
      ...result.measures,
      iterations: result.residuals.length,
      decades: result.decades,
    };
    printResult(
      options,
      result,
      textTable(Object.entries(figures).map(([name, value]) => [name, valueText(value)])),
    );
  });
}
