/** Reads a run's CSV of totals, also after a spreadsheet has saved it. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { TotalsTable } from '../../analysis/plot/gas/totals.ts';
import { InputError } from '../../core/errors.ts';
import type { Units } from '../../core/state.ts';
import { readHead } from '../../io/formats.ts';
import { firstFileOf } from '../../io/snapshot-set.ts';
import { separators, splitCells } from '../../io/table/cells.ts';
import { linesOf, readText } from '../../io/text.ts';
import { limits } from '../../simulation/limits.ts';
import { quoted } from '../../simulation/messages.ts';
import { parseNumber } from '../../simulation/number-text.ts';

function separatorOf(heading: string): string | undefined {
  return separators.find((separator) => {
    const names = splitCells(heading.toLowerCase(), separator);
    return names.includes('time') && !names.includes('x') && !heading.includes('=');
  });
}

export function holdsTotals(path: string): boolean {
  const [heading] = linesOf(readHead(path).text);
  return heading !== undefined && separatorOf(heading.text) !== undefined;
}

/** The CSV holds none, but the run's first snapshot beside it may. */
async function unitsOfRun(path: string): Promise<Units | undefined> {
  const snapshot = firstFileOf(path.replace(/-totals\.csv$/, '-0000.h5'));
  if (snapshot === path || !existsSync(snapshot)) return undefined;
  return (await import('../../io/hdf5/read.ts')).unitsOfFile(snapshot);
}

export async function readTotals(path: string): Promise<TotalsTable> {
  const [heading, ...lines] = linesOf(readText(path, limits.textBytes));
  const separator = separatorOf(heading.text)!;
  const names = splitCells(heading.text.toLowerCase(), separator);
  const rows = lines.flatMap(({ number, text }) => {
    const cells = splitCells(text, separator);
    // A run that is under way, or was killed, may leave its last row cut short.
    if (cells.length === 0 || (cells.length < names.length && text === lines.at(-1)?.text))
      return [];
    const values = names.map((name, column) => {
      const cell = cells[column] ?? '';
      const value = parseNumber(cell.replace(',', '.'));
      if (!Number.isNaN(value)) return value;
      throw new InputError(`${path}, line ${number}: ${name} is ${quoted(cell)}, not a number.`);
    });
    return [values];
  });
  if (rows.length === 0) throw new InputError(`${path} has a heading but no totals.`);
  return {
    name: path,
    units: await unitsOfRun(path),
    label: basename(path).replace(/(-totals)?\.csv$/i, ''),
    columns: Object.fromEntries(names.map((name, k) => [name, rows.map((row) => row[k])])),
  };
}
