/** Comments in text files: `#` and `//` to the end of the line, and C's block comments. */
import { ignoreWarning, type Warn } from '../simulation/messages.ts';

/**
 * What programs write in place of a number: a spreadsheet's `#REF!` or `#N/A` in any language, its
 * `####` for a narrow column, and the `1.#INF` of Microsoft's C. These are bad values, not comments.
 */
const badValue = new RegExp(
  [
    String.raw`#(?:[¡¿]?[\p{Lu}\d/_.]+[!?]|N/[ABDV]|NV|Н/Д)(?="?(?:\s*$|\s*[,;|]|\s+["#\d.+-]))`,
    String.raw`#{3,}(?="?[,;|\t]\s*"?[\d.+-])`,
    String.raw`(?<=\d\.)#(?:INF|IND|[QS]NAN)`,
  ].join('|'),
  'uy',
);

/** Where the line's comment starts, or its length. */
export function commentStart(line: string): number {
  const mark = /\/\/|\/\*|#/g;
  for (let found; (found = mark.exec(line)); mark.lastIndex = badValue.lastIndex) {
    badValue.lastIndex = found.index;
    if (!badValue.test(line)) return found.index;
  }
  return line.length;
}

export const withoutComment = (line: string): string => line.slice(0, commentStart(line)).trim();

/**
 * Block comments become spaces, and lines keep their numbers. One that is not closed before the next
 * opens is left to end with its line, as in Ivkovic's codes.
 */
export function withoutBlockComments(text: string, path = '', warn: Warn = ignoreWarning): string {
  if (!text.includes('/*')) return text;
  const kept: string[] = [];
  const unclosed: number[] = [];
  const token = /=[ \t]*(?:"[^"\r\n]*"|'[^'\r\n]*')|(?:#|\/\/).*|\/\*/g;
  const [closing, restOfLine] = [/\*\/|\/\*(?!\/)/g, /.*/y];
  let from = 0;
  for (let found; (found = token.exec(text));) {
    if (found[0] !== '/*') continue;
    restOfLine.lastIndex = closing.lastIndex = token.lastIndex;
    const lineEnd = token.lastIndex + restOfLine.exec(text)![0].length;
    let end = closing.exec(text);
    while (end?.[0] === '/*' && end.index < lineEnd) end = closing.exec(text);
    if (end?.[0] === '*/') {
      const comment = text.slice(found.index, closing.lastIndex);
      kept.push(text.slice(from, found.index), comment.replace(/.+/g, ' '));
      from = token.lastIndex = closing.lastIndex;
    } else {
      unclosed.push(found.index);
      token.lastIndex = lineEnd;
    }
  }
  if (unclosed.length > 0) {
    const line = text.slice(0, unclosed[0]).split(/\r\n?|\n/).length;
    warn(`${path}, line ${line}: this /* is not closed by */, so its comment ends with the line.`);
  }
  return kept.join('') + text.slice(from);
}
