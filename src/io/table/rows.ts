/** The numbers of a particle table, column by column. */
import { InputError } from '../../core/errors.ts';
import { counted, quoted } from '../../simulation/messages.ts';
import { commaAdvice, parseNumber } from '../../simulation/number-text.ts';
import { requireParticleCount } from '../../simulation/particles.ts';
import { linesOf, type Line } from '../text.ts';
import { dataOf, splitCells, usesDecimalComma } from './cells.ts';
import type { Field } from './columns.ts';
import { separatorOf, type Heading } from './heading.ts';

export interface Columns {
  count: number;
  /** Empty if the table has none. Kept apart, since a float64 cannot hold 64 bits. */
  ids: bigint[];
  columns: Map<Field, number[]>;
  /** By their places: the other named columns that hold only numbers and gaps, which are NaN. */
  others: Map<number, number[]>;
}

interface Row {
  line: Line;
  separator: string;
  cells: string[];
}

export function readColumns(
  text: string,
  heading: Heading,
  fields: Map<Field, number>,
  path: string,
): Columns {
  const { names } = heading;
  const decimalComma =
    text.includes(',') && usesDecimalComma(cellsOf(rowsOf(text, heading), fields));
  const numberIn = (cell: string): number =>
    parseNumber(decimalComma ? cell.replace(',', '.') : cell);
  const columns = new Map([...fields.keys()].map((field) => [field, [] as number[]]));
  const places = [...names.keys()].filter(
    (k) => names[k] !== '' && ![...fields.values()].includes(k),
  );
  const others = new Map(places.map((column) => [column, [] as number[]]));
  const ids: bigint[] = [];
  let count = 0;

  for (const { line, separator, cells } of rowsOf(text, heading)) {
    const refuse = (reason: string): never => {
      throw new InputError(`${path}, line ${line.number}: ${reason}`);
    };
    const mismatch = (): string =>
      `there are ${cells.length} values, but the heading names ${counted(names.length, 'column')}`;
    if (cells.length > names.length) {
      refuse(
        `${mismatch()}.${separator === ',' ? ' Decimal commas need quotes or another separator.' : ''}`,
      );
    }
    // Spaces leave no trace of an empty cell, so the values after it would slip into the wrong columns.
    if (cells.length < names.length && separator === ' ') {
      refuse(
        `${mismatch()}: ${names.join(', ')}.${count === 0 ? ' Join the words of a name with _.' : ''}`,
      );
    }
    requireParticleCount(++count, path);
    for (const [field, column] of fields) {
      const name = names[column];
      const cell = cells[column] || refuse(`${name} has no value.`);
      const value = numberIn(cell);
      if (!Number.isFinite(value)) {
        refuse(`${name} is ${quoted(cell)}, which is not a finite number.${commaAdvice(cell)}`);
      }
      if (field !== 'id') columns.get(field)?.push(value);
      else
        ids.push(
          idOf(cell, value) ??
            refuse(`${name} is ${quoted(cell)}, not a whole number from 0 to 2^64 - 1.`),
        );
    }
    for (const [column, values] of others) {
      const cell = cells[column] ?? '';
      values.push(numberIn(cell));
      if (Number.isNaN(values.at(-1)) && !/^(nan)?$/i.test(cell)) others.delete(column);
    }
  }
  if (count === 0) throw new InputError(`${path} has a heading but no particles.`);
  return { count, ids, columns, others };
}

function* rowsOf(text: string, heading: Heading): Generator<Row> {
  const top = [heading.line, heading.unitLine ?? heading.line];
  let separator: string | undefined;
  for (const line of linesOf(text)) {
    const data = line.number > top[1].number ? dataOf(line) : '';
    // Files joined end to end repeat their heading.
    if (data === '' || line.text === top[0].text || line.text === top[1].text) continue;
    separator ??= separatorOf(data, heading) ?? heading.separator;
    yield { line, separator, cells: splitCells(data, separator) };
  }
}

function* cellsOf(rows: Iterable<Row>, fields: Map<Field, number>): Generator<string> {
  for (const { cells } of rows) for (const column of fields.values()) yield cells[column] ?? '';
}

/** NumPy writes whole numbers as 1.000e+00. */
function idOf(cell: string, value: number): bigint | undefined {
  if (!Number.isInteger(value)) return undefined;
  const id = BigInt(/^\d+$/.test(cell) ? cell : value);
  return id === BigInt.asUintN(64, id) ? id : undefined;
}
