/** The line that names a table's columns, with their units, and which field each column holds. */
import { InputError } from '../../core/errors.ts';
import { quoted } from '../../simulation/messages.ts';
import { parseNumber } from '../../simulation/number-text.ts';
import { parseUnit } from '../../simulation/units/names.ts';
import { linesOf, type Line } from '../text.ts';
import { dataOf, separators, splitCells } from './cells.ts';
import { fieldOf, type Field } from './columns.ts';

export interface Heading {
  line: Line;
  separator: string;
  names: string[];
  /** For each name, the text of its unit, or nothing. */
  units: string[];
  /** The line of units below it, if there is one. */
  unitLine?: Line;
}

const knownFields = ({ names }: Heading): Field[] => names.flatMap((name) => fieldOf(name) ?? []);

/** The ways to split a line into names of which two or more are known. It may be a comment, as NumPy's is. */
export function readingsOf(line: Line): Heading[] {
  if (line.text.length > 2 ** 14 || line.text.includes('=')) return [];
  // A unit may hold a separator, so while the line is split a mark stands in its place.
  const brackets: string[] = [];
  const text = line.text
    .replace(/^\s*(#+|%|\/\/)/, '')
    .replace(
      / *(?:\[([^[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))/g,
      (_, square, round) => `\0${brackets.push(square ?? round) - 1}`,
    );
  const reading = (cells: string[], separator: string): Heading => ({
    ...{ line, separator },
    names: cells.map((cell) => cell.replace(/\0\d+/g, '').trim()),
    units: cells.map((cell) => brackets[Number(/\0(\d+)/.exec(cell)?.[1])]?.trim() ?? ''),
  });
  return [
    ...separators.map((separator) => reading(splitCells(text, separator), separator)),
    // Wide gaps, as splash leaves them, let a name have a space in it.
    reading(text.trim().split(/\s{2,}|(?<=\0\d+)\s+/), ' '),
  ].filter((heading) => knownFields(heading).length > 1);
}

export const headingsIn = (line: Line): Heading[] =>
  readingsOf(line).filter((heading) => knownFields(heading).includes('x'));

/** The last one above the numbers, since a title or a comment may mention columns too. */
export function findHeading(text: string, path: string): Heading {
  let best: Heading[] = [];
  let below: Line | undefined;
  const known = (readings: Heading[]): number =>
    Math.max(0, ...readings.map((each) => knownFields(each).length));
  for (const line of linesOf(text)) {
    const readings = headingsIn(line);
    if (readings.length > 0 && known(readings) >= known(best))
      [best, below] = [readings, undefined];
    else if (best.length > 0 && !below && holdsUnits(line)) below = line;
    else if (best.length > 0 && readings.length === 0 && dataOf(line) !== '') {
      // Of several ways to split it, the one that has as many names as there are values.
      const heading = best.find((each) => separatorOf(dataOf(line), each)) ?? best[0];
      return below ? withUnitLine(heading, below, path) : heading;
    }
  }
  if (best.length === 0) throw new InputError(`${path} has no heading that names its columns.`);
  return best[0];
}

/** NumPy writes the heading as it was typed, whatever separates the numbers. */
export const separatorOf = (data: string, { separator, names }: Heading): string | undefined =>
  [separator, ...separators].find(
    (candidate) => splitCells(data, candidate).length === names.length,
  );

const unitsIn = ({ text }: Line, separator: string): string[] =>
  splitCells(text.replace(/^\s*#+(?=\s|\p{Ll}|\[)/u, ''), separator).map((cell) =>
    cell.replace(/^\[(.*)\]$/, '$1'),
  );

/** Mostly units, and no number but the 1 of a column that has none. */
const holdsUnits = (line: Line): boolean =>
  separators.some((separator) => {
    const cells = unitsIn(line, separator).filter((cell) => !['', '1', '-'].includes(cell));
    const hasNumber = cells.some((cell) => !Number.isNaN(parseNumber(cell)));
    const units = cells.filter((cell) =>
      Object.values(parseUnit(cell)?.powers ?? {}).some(Boolean),
    );
    return !hasNumber && units.length > 1 && 2 * units.length > cells.length;
  });

function withUnitLine(heading: Heading, unitLine: Line, path: string): Heading {
  const units = unitsIn(unitLine, heading.separator);
  const { length } = heading.names;
  if (units.length > length || (heading.separator === ' ' && units.length < length)) {
    throw new InputError(
      `${path}, line ${unitLine.number}: there are ${units.length} units for ${length} columns. Write - for none.`,
    );
  }
  return {
    ...heading,
    unitLine,
    units: heading.units.map((own, column) => own || (units[column] ?? '')),
  };
}

/** The column of each field. */
export function fieldsOf({ names, line }: Heading, path: string): Map<Field, number> {
  const refuse = (reason: string): never => {
    throw new InputError(`${path}, line ${line.number}: ${reason}`);
  };
  const fields = new Map<Field, number>();
  for (const [column, name] of names.entries()) {
    const field = fieldOf(name);
    const earlier = field && fields.get(field);
    if (earlier !== undefined)
      refuse(`the columns ${quoted(names[earlier])} and ${quoted(name)} mean the same. Keep one.`);
    if (field) fields.set(field, column);
  }

  const has = (name: string): boolean => names.some((other) => other.toLowerCase() === name);
  if (has('v') && fields.has('y'))
    refuse('"v" could be any component of the velocity. Name them vx, vy and vz.');
  if (has('u') && fields.has('pressure') && !fields.has('vx')) {
    refuse('"u" could be the velocity or the internal energy. Name it vx or internal_energy.');
  }
  const second = names[fields.get('vy') ?? -1] ?? '';
  if (second.endsWith('1') && !fields.has('vx')) {
    refuse(
      `${quoted(second)} could be the first component or the second. Name them vx, vy and vz.`,
    );
  }
  return fields;
}
