import type { Command } from 'commander';
import { errorText, textTable } from '../../analysis/text-table.ts';
import { assemble, schemeOf } from '../../lab/assemble.ts';
import { modePanels } from '../../lab/panels.ts';
import { stability, type Stability } from '../../lab/stability.ts';
import { printResult } from '../output.ts';
import {
  forEachScheme,
  jsonOf,
  numberOption,
  plot,
  schemeOption,
  type SchemeOptions,
  withOutputOptions,
} from './shared.ts';

type Options = SchemeOptions & { cfl?: number; maxCfl?: number };

const wavelengthsShown = [120, 40, 20, 10, 6, 4, 3, 2];

function summary(label: string, { cfl, modes, stable, maxCfl }: Stability): string {
  const ranges = stable.map(([low, high]) =>
    low === high
      ? `at ${low} alone`
      : `from ${low} to ${high === maxCfl ? 'at least ' : ''}${high}`,
  );
  const rows = modes
    .filter((mode) => wavelengthsShown.includes(mode.cellsPerWavelength))
    .map(({ cellsPerWavelength, amplification, speedRatio }) => [
      `${cellsPerWavelength}`,
      amplification.toFixed(6),
      cellsPerWavelength > 2 ? errorText(speedRatio - 1) : '',
    ]);
  return [
    `${label} is stable ${ranges.join(', and ') || `at no Courant number up to ${maxCfl}`}.`,
    `One step at Courant number ${Number(cfl.toPrecision(4))}:`,
    textTable([['cells per wavelength', 'amplification', 'phase error'], ...rows]),
  ].join('\n');
}

export function defineStability(command: Command): void {
  command
    .description('measure amplification, phase error and the stable range, on advection')
    .addOption(schemeOption())
    .addOption(numberOption('--cfl <number>', 'the Courant number of the table'))
    .addOption(numberOption('--max-cfl <number>', 'where the search ends (default: 4)'));
  withOutputOptions(command).action(async (options: Options) => {
    const results = forEachScheme(
      options,
      ({ scheme, set }) => assemble(schemeOf(scheme), 'advection', set).keys.unused(),
      (choice) => stability({ ...options, ...choice }),
    );
    const entries = Object.entries(results);
    await plot(options.plot, () => ({
      panels: modePanels(Object.fromEntries(entries.map(([label, { modes }]) => [label, modes]))),
    }));
    printResult(
      options,
      jsonOf(results),
      entries.map(([label, result]) => summary(label, result)).join('\n\n'),
    );
  });
}
