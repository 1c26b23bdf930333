/** Numbers as people and other programs write them. */

const decimal = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/**
 * The number that the whole of `text` spells, else NaN: never a prefix of it. Takes Fortran's `1d-3`
 * and the minus signs of word processors. May overflow to an infinity.
 */
export function parseNumber(text: string): number {
  if (decimal.test(text)) return Number(text);
  const plain = text
    .normalize('NFKC')
    .trim()
    .replace(/[\u2010-\u2014\u2212]/g, '-')
    .replace(/d/i, 'e');
  return decimal.test(plain) ? Number(plain) : NaN;
}

export const hasDecimalComma = (text: string): boolean =>
  !Number.isNaN(parseNumber(text.replace(/,(?=\d)/, '.'))) && text.includes(',');

/** Advice to append to a refusal of `text`, if a comma is the cause. */
export function commaAdvice(text: string): string {
  if (!hasDecimalComma(text)) return '';
  return ` A decimal comma or a thousands separator is not read here: write ${text.replace(',', '.')} or ${text.replace(',', '')}.`;
}
