/** The cells of a table: splitting lines into them, and writing text as one. */
import { hasDecimalComma } from '../../simulation/number-text.ts';
import { commentStart } from '../comments.ts';
import type { Line } from '../text.ts';

/** A space stands for any run of white space. */
export const separators = [';', '\t', '|', ',', ' '];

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

/** The line without its comment, or nothing if it has only separators or a rule. */
export function dataOf({ text }: Line): string {
  const data = text.slice(0, commentStart(text));
  return /[^\s,;|"=-]/.test(data) ? data : '';
}

/** A user's text must not split its row, or be a formula to a spreadsheet. */
export function textCell(text: string): string {
  const inert = text.replace(/^[+@-]/, "'$&").replace(/[=\p{Cc}]/gu, '_');
  return /[",;|]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** True if no number has a point, and some comma cannot be a thousands separator. */
export function usesDecimalComma(numbers: Iterable<string>): boolean {
  let certain = false;
  for (const cell of numbers) {
    if (cell.includes('.')) return false;
    certain ||= hasDecimalComma(cell) && !/^\D?[1-9]\d{0,2},\d{3}$/.test(cell);
  }
  return certain;
}
