/** Text files as any editor or spreadsheet saves them. Every text reader starts here. */
import { fstatSync } from 'node:fs';
import { InputError } from '../core/errors.ts';
import { readInto, withFile } from './files.ts';

export interface Line {
  /** From 1. */
  number: number;
  text: string;
}

/** The decoded text of a file, or a pipe, of at most `maxBytes`. */
export function readText(path: string, maxBytes: number): string {
  const bytes = withFile(path, (descriptor) => {
    const stats = fstatSync(descriptor);
    if (stats.size > maxBytes) return undefined;
    return readInto(descriptor, Buffer.allocUnsafe((stats.isFile() ? stats.size : maxBytes) + 1));
  });
  if (!bytes || bytes.length > maxBytes) {
    throw new InputError(
      `${path} is larger than the limit of ${maxBytes / 2 ** 20} MiB for such a text file.`,
    );
  }
  const text = decodeText(bytes);
  if (text.includes('\0')) throw new InputError(`${path} is not a text file.`);
  return text;
}

/** UTF-8, UTF-16 or Windows-1252, without the invisible marks that editors add. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  const text = utf16 ? new TextDecoder(utf16).decode(bytes) : decodeEightBit(bytes);
  return text.replace(/[\uFEFF\u200B\u200E\u200F\u2060]/g, '').replace(/\cZ\s*$/, '');
}

/** By the byte-order mark, or else by where the zeros of the first two characters fall. */
function utf16Order([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

function decodeEightBit(bytes: Uint8Array): string {
  const utf8 = new TextDecoder().decode(bytes);
  if (!utf8.includes('\uFFFD')) return utf8;
  // Line by line, so that one Latin-1 comment does not garble a UTF-8 path elsewhere.
  const legacy = new TextDecoder('windows-1252').decode(bytes, { stream: true }).split('\n');
  return utf8
    .split('\n')
    .map((line, index) => (line.includes('\uFFFD') ? legacy[index] : line))
    .join('\n');
}

/** The lines that are not blank, ended by LF, CRLF or CR. They are not trimmed. */
export function* linesOf(text: string): Generator<Line, void> {
  let number = 0;
  for (const [, line] of text.matchAll(/([^\r\n]*)(?:\r?\n|\r|$)/gy)) {
    number++;
    if (line.trim() !== '') yield { number, text: line };
  }
}
