/** Splits the lines of a table into cells, and finds the line that names the columns. */
import type { Line } from '../text.ts';
import { fieldOf } from './columns.ts';

/** A space stands for any run of white space. */
export const separators = [';', '\t', '|', ',', ' '];

export interface Heading {
  line: Line;
  separator: string;
  names: string[];
}

/** Empty cells at the end, which spreadsheets leave, are dropped. */
export function splitCells(text: string, separator: string): string[] {
  const parts = separator === ' ' ? text.trim().split(/\s+/) : text.split(separator);
  const cells = (text.includes('"') ? rejoinQuoted(parts, separator) : parts).map((cell) =>
    cell.trim(),
  );
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}

/** A separator between quotes is part of its cell. */
function rejoinQuoted(parts: string[], separator: string): string[] {
  const cells: string[] = [];
  let open = false;
  for (const part of parts) {
    cells.push(open ? cells.pop() + separator + part : part);
    if (part.split('"').length % 2 === 0) open = !open;
  }
  return cells.map((cell) => cell.replaceAll('"', ''));
}

/** A heading names x and at least one more known column. It may be a comment, as NumPy writes it. */
export function asHeading(line: Line): Heading | undefined {
  if (line.text.length > 2 ** 14) return undefined;
  const withoutUnits = line.text.replace(/^\s*(#+|%|\/\/)/, '').replace(/[[(][^[\]()]*[\])]/g, '');
  for (const separator of separators) {
    const names = splitCells(withoutUnits, separator);
    const fields = names.map(fieldOf).filter((field) => field !== undefined);
    if (fields.includes('x') && fields.length > 1 && !line.text.includes('=')) {
      return { line, separator, names };
    }
  }
  return undefined;
}
