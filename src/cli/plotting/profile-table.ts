/** Profiles as CSV, with every digit. */
import { withUnit } from '../../analysis/plot/gas/labels.ts';
import { profileOf, usualProfileFields } from '../../analysis/plot/gas/profile.ts';
import type { Snapshot } from '../../analysis/plot/gas/snapshot.ts';
import type { Powers } from '../../core/state.ts';
import { pieces } from '../../io/particle-set/files.ts';
import { textCell } from '../../io/table/cells.ts';
import { timePowers } from '../../simulation/units/names.ts';
import type { FigureRequest } from './figure.ts';

type Options = FigureRequest['options'];

/** By heading, each with a value for each row. */
type Columns = Map<string, (row: number) => string>;

function tableOf(snapshot: Snapshot, options: Options, label?: string): [Columns, number[]] {
  const { fields = usualProfileFields, window } = options;
  const { time, units } = snapshot.state;
  const profiles = fields.map((field) => profileOf(snapshot, field, options));
  const [{ x, geometry }] = profiles;

  const columns: Columns = new Map();
  const add = (name: string, powers: Powers | undefined, at: (row: number) => number): void => {
    columns.set(withUnit(name, powers, units), (row) => {
      const value = at(row);
      return Number.isNaN(value) ? '' : `${value}`;
    });
  };
  if (label !== undefined) {
    columns.set('snapshot', () => textCell(label));
    add('time', timePowers, () => time);
  }
  add(geometry.coordinateName, { length: 1 }, (row) => x[row]);
  for (const { field, y, spread, exactAt } of profiles) {
    add(field.name, field.powers, (row) => y[row]);
    if (spread) add(`${field.name}_std`, field.powers, (row) => spread[row]);
    if (exactAt) add(`${field.name}_exact`, field.powers, (row) => exactAt(x[row]));
  }
  const [low, high] = window?.[0] ?? [-Infinity, Infinity];
  const rows = [...x.keys()].filter((row) => x[row] >= low && x[row] <= high);
  return [columns, rows.sort((a, b) => x[a] - x[b])];
}

/** Several snapshots follow each other, and a column that one lacks is empty in its rows. */
export function* profileTable(snapshots: readonly Snapshot[], options: Options): Generator<string> {
  const tables = snapshots.map((snapshot, k) =>
    tableOf(
      snapshot,
      options,
      options.labels?.[k] ?? (snapshots.length > 1 ? snapshot.name : undefined),
    ),
  );
  const headings = [...new Set(tables.flatMap(([columns]) => [...columns.keys()]))];
  yield `${headings.map(textCell).join(',')}\n`;
  for (const [columns, rows] of tables) {
    const cells = headings.map((heading) => columns.get(heading));
    for (const { start, end } of pieces({ start: 0, end: rows.length }, 2 ** 12)) {
      const lineOf = (row: number): string => `${cells.map((at) => at?.(row)).join(',')}\n`;
      yield rows.slice(start, end).map(lineOf).join('');
    }
  }
}
