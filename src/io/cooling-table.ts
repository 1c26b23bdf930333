/** The file that `src_cooling_table` names: a row for each temperature, in the columns that the user states. */
import { InputError } from '../core/errors.ts';
import { limits } from '../simulation/limits.ts';
import { counted, quoted, shortNumber } from '../simulation/messages.ts';
import { commaAdvice, parseNumber } from '../simulation/number-text.ts';
import { withoutBlockComments } from './comments.ts';
import { dataOf, separators, splitCells, usesDecimalComma } from './table/cells.ts';
import { linesOf, readText } from './text.ts';

export interface Column {
  /** From 0. */
  place: number;
  isLog: boolean;
}

export interface CoolingLayout {
  T: Column;
  Lambda: Column;
  /** Of the file's Λ, in erg cm³/s. */
  scale: number;
}

interface Row {
  line: number;
  cells: string[];
  separator: string;
}

interface Point {
  line: number;
  T: number;
  lambda: number;
}

type Refuse = (line: number, reason: string) => never;

/** In erg cm³/s, and a million times that of any gas. A larger Λ is a misread column. */
const largestLambda = 1e-12;

const checkColumns = 'Check src_cooling_columns';

/** In K and in the file's unit of Λ, by rising temperature. */
export function readCoolingTable(
  path: string,
  layout: CoolingLayout,
): { temperatures: number[]; lambdas: number[] } {
  const refuse: Refuse = (line, reason) => {
    throw new InputError(`${path}, line ${line}: ${reason}`);
  };
  const rows = rowsOf(readText(path, limits.settingsBytes), layout);
  if (rows.length > limits.coolingRows) {
    refuse(rows[limits.coolingRows].line, `the limit is ${limits.coolingRows} rows.`);
  }
  const rising = inRisingOrder(pointsOf(rows, layout, refuse), refuse);
  // Many tables start with zeros, where the gas is too cold to radiate.
  const first = rising.findIndex(({ lambda }) => lambda > 0);
  const points = first < 0 ? [] : rising.slice(first);
  const gap = points.find(({ lambda }) => lambda === 0);
  if (gap) refuse(gap.line, 'Λ is 0, which it may be only at the cold end of the table.');
  if (points.length < 2) {
    throw new InputError(
      `${path} has ${counted(points.length, 'row')} of numbers with Λ above 0, but a cooling table needs two.`,
    );
  }
  return { temperatures: points.map(({ T }) => T), lambdas: points.map(({ lambda }) => lambda) };
}

/** A spoilt number counts, so that a bad first row is refused and not skipped as a heading. */
const looksNumeric = (cell = ''): boolean =>
  /^(\W?\.?\d|[+-]?(nan|inf\w*)$|#\S)/i.test(cell.normalize('NFKC'));

/** All lines but the titles and headings above the numbers. */
function rowsOf(text: string, { T, Lambda }: CoolingLayout): Row[] {
  const [first, second] = [T.place, Lambda.place].sort((a, b) => a - b);
  const numbersIn = ({ cells }: Row): number =>
    [first, second].filter((k) => !Number.isNaN(parseNumber((cells[k] ?? '').replace(',', '.'))))
      .length;
  const rows = [...linesOf(withoutBlockComments(text))]
    .filter((line) => dataOf(line) !== '' && !/^\s*[%!]/.test(line.text))
    .map((line) =>
      separators
        .map((separator) => ({
          line: line.number,
          cells: splitCells(dataOf(line), separator),
          separator,
        }))
        .reduce((best, row) =>
          (numbersIn(row) - numbersIn(best) || row.cells.length - best.cells.length) > 0
            ? row
            : best,
        ),
    );
  const start = rows.findIndex(({ cells }) => looksNumeric(cells[first] || cells[second]));
  if (start < 0) return [];
  // Nor is a row a heading if it is like the one below it, but for a word in place of its first number.
  const isSpoilt = (row: Row): boolean =>
    row.separator === rows[start].separator &&
    row.cells.length === rows[start].cells.length &&
    numbersIn(row) > 0;
  return rows.slice(rows.slice(0, start).findLastIndex((row) => !isSpoilt(row)) + 1);
}

function pointsOf(rows: Row[], layout: CoolingLayout, refuse: Refuse): Point[] {
  const decimalComma = usesDecimalComma(
    rows.flatMap(({ cells }) => [layout.T, layout.Lambda].map(({ place }) => cells[place] ?? '')),
  );
  return rows.map(({ line, cells, separator }) => {
    const headingAdvice =
      line === rows[0].line ? ' If the line is a heading, put # before it.' : '';
    const read = (name: string, { place, isLog }: Column): number => {
      const what = `${isLog ? 'log ' : ''}${name}, in column ${place + 1},`;
      const cell = cells[place] || refuse(line, `${what} has no value.`);
      const number = parseNumber(decimalComma ? cell.replace(',', '.') : cell);
      const fault = `${what} is ${quoted(cell)}, which is`;
      if (!Number.isFinite(number))
        refuse(line, `${fault} not a finite number.${commaAdvice(cell) || headingAdvice}`);
      const value = isLog ? 10 ** number : number;
      if (value === Infinity) refuse(line, `${fault} too large for a logarithm. ${checkColumns}.`);
      if (value > 0 || (value === 0 && name === 'Λ')) return value;
      return refuse(line, `${fault} not above 0. ${checkColumns}, if it is a logarithm.`);
    };
    const [T, lambda] = [read('T', layout.T), read('Λ', layout.Lambda)];
    // Spaces leave no trace of an empty cell, so the values after it would slip into the wrong columns.
    if (separator === ' ' && cells.length !== rows[0].cells.length) {
      refuse(
        line,
        `there are ${cells.length} values, but line ${rows[0].line} has ${rows[0].cells.length}.`,
      );
    }
    if (lambda * layout.scale > largestLambda) {
      refuse(
        line,
        `Λ comes to ${shortNumber(lambda * layout.scale)} erg cm³/s, far above that of any gas. ${checkColumns} and src_cooling_scale.`,
      );
    }
    return { line, T, lambda };
  });
}

function inRisingOrder(points: Point[], refuse: Refuse): Point[] {
  const direction = Math.sign(points[1]?.T - points[0]?.T) || 1;
  points.forEach(({ line, T }, k) => {
    if (k === 0 || direction * (T - points[k - 1].T) > 0) return;
    refuse(
      line,
      `${shortNumber(T)} K follows ${shortNumber(points[k - 1].T)} K, but the temperatures must all rise or all fall.`,
    );
  });
  return direction > 0 ? points : points.toReversed();
}
