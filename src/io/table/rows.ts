/** The numbers of a particle table, column by column. */
import { InputError } from '../../core/errors.ts';
import { counted, quoted, type Warn } from '../../simulation/messages.ts';
import { commaAdvice, hasDecimalComma, parseNumber } from '../../simulation/number-text.ts';
import { requireParticleCount } from '../../simulation/particles.ts';
import { linesOf, type Line } from '../text.ts';
import { asHeading, separators, splitCells, type Heading } from './cells.ts';
import { fieldOf, type Field } from './columns.ts';

export interface Columns {
  count: number;
  /** Empty if the table has none. Kept apart, since a float64 cannot hold 64 bits. */
  ids: bigint[];
  columns: Map<Field, number[]>;
}

interface Row {
  line: Line;
  cells: string[];
}

export function readColumns(text: string, path: string, warn: Warn): Columns {
  const heading = findHeading(text, path);
  const fields = fieldsOf(heading, path, warn);
  const decimalComma = text.includes(',') && usesDecimalComma(rowsOf(text, heading), fields);
  const columns = new Map([...fields.keys()].map((field) => [field, [] as number[]]));
  const ids: bigint[] = [];
  let count = 0;

  for (const { line, cells } of rowsOf(text, heading)) {
    const refuse = (reason: string): never => {
      throw new InputError(`${path}, line ${line.number}: ${reason}`);
    };
    if (cells.length > heading.names.length) {
      refuse(
        `there are ${cells.length} values, but the heading names ${counted(heading.names.length, 'column')}.` +
          (heading.separator === ',' ? ' Decimal commas need quotes or another separator.' : ''),
      );
    }
    requireParticleCount(++count, path);
    for (const [field, column] of fields) {
      const name = heading.names[column];
      const cell = cells[column] || refuse(`${name} has no value.`);
      const value = parseNumber(decimalComma ? cell.replace(',', '.') : cell);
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
  }
  if (count === 0) throw new InputError(`${path} has a heading but no particles.`);
  return { count, ids, columns };
}

/** The last one above the numbers, since a title or a comment may mention columns too. */
function findHeading(text: string, path: string): Heading {
  let heading: Heading | undefined;
  for (const line of linesOf(text)) {
    const candidate = asHeading(line);
    if (heading && !candidate && dataOf(line) !== '') break;
    if (candidate && (!heading || knownNames(candidate) >= knownNames(heading)))
      heading = candidate;
  }
  if (!heading) throw new InputError(`${path} has no heading that names its columns.`);
  return heading;
}

const knownNames = ({ names }: Heading): number => names.filter(fieldOf).length;

/** The column of each field. */
function fieldsOf({ names, line }: Heading, path: string, warn: Warn): Map<Field, number> {
  const place = `${path}, line ${line.number}`;
  const fields = new Map<Field, number>();
  for (const [column, name] of names.entries()) {
    const field = fieldOf(name);
    const earlier = field && fields.get(field);
    if (earlier !== undefined) {
      throw new InputError(
        `${place}: the columns ${quoted(names[earlier])} and ${quoted(name)} mean the same. Keep one.`,
      );
    }
    if (field) fields.set(field, column);
    else if (name !== '')
      warn(`${place}: the column ${quoted(name)} is not known, and is ignored.`);
  }

  const has = (name: string): boolean => names.some((other) => other.toLowerCase() === name);
  if (has('v') && fields.has('y')) {
    throw new InputError(
      `${place}: "v" could be any component of the velocity. Name them vx, vy and vz.`,
    );
  }
  if (has('u') && fields.has('pressure') && !fields.has('vx')) {
    throw new InputError(
      `${place}: "u" could be the velocity or the internal energy. Name it vx or internal_energy.`,
    );
  }
  return fields;
}

/** The line without its comment, or nothing if it has only separators or a rule. */
function dataOf({ text }: Line): string {
  const data = text.split(/#|\/\//, 1)[0];
  return /[^\s,;|"=-]/.test(data) ? data : '';
}

function* rowsOf(text: string, heading: Heading): Generator<Row> {
  let separator: string | undefined;
  for (const line of linesOf(text)) {
    const data = line.number > heading.line.number ? dataOf(line) : '';
    // Files joined end to end repeat their heading.
    if (data === '' || line.text === heading.line.text) continue;
    // NumPy writes the heading as it was typed, whatever separates the numbers.
    separator ??=
      [heading.separator, ...separators].find(
        (candidate) => splitCells(data, candidate).length === heading.names.length,
      ) ?? heading.separator;
    yield { line, cells: splitCells(data, separator) };
  }
}

/** True if no number has a point, and some comma cannot be a thousands separator. */
function usesDecimalComma(rows: Iterable<Row>, fields: Map<Field, number>): boolean {
  let certain = false;
  for (const { cells } of rows) {
    for (const column of fields.values()) {
      const cell = cells[column] ?? '';
      if (cell.includes('.')) return false;
      certain ||= hasDecimalComma(cell) && !/^\D?[1-9]\d{0,2},\d{3}$/.test(cell);
    }
  }
  return certain;
}

/** NumPy writes whole numbers as 1.000e+00. */
function idOf(cell: string, value: number): bigint | undefined {
  if (!Number.isInteger(value)) return undefined;
  const id = BigInt(/^\d+$/.test(cell) ? cell : value);
  return id === BigInt.asUintN(64, id) ? id : undefined;
}
