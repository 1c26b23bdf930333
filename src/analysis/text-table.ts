/** Tables for a terminal. */

/** Columns as wide as their widest cell, aligned left. */
export function textTable(rows: readonly (readonly string[])[]): string {
  const width = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(width(column)))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export const errorText = (value: number): string =>
  Number.isNaN(value) ? '-' : value.toExponential(3);

export function valueText(value: number, digits = 5): string {
  if (Number.isNaN(value)) return 'not found';
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}
