/** The kinds of value that a parameter can have. Each takes a typed value or its text. */
import { z } from 'zod';
import type { Units } from '../../core/state.ts';
import { suggestion } from '../messages.ts';
import { commaAdvice, hasDecimalComma, parseNumber } from '../number-text.ts';
import { measures, namesOfUnits, parseUnit } from '../units/names.ts';

export interface ValueType<T> {
  schema: z.ZodType<T>;
  /** Completes "give …" in an error, and fills the reference page. */
  accepts: string;
  /** A further sentence on why `text` was refused, or nothing. */
  advice(text: string): string;
}

/** Also takes a fraction, as in `gamma = 5/3`. */
function toNumber(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const terms = value.split('/').map(parseNumber);
  return terms.length > 2 ? NaN : terms[0] / (terms[1] ?? 1);
}

export function real(accepts: string, allowed: (value: number) => boolean): ValueType<number> {
  return {
    schema: z.preprocess(toNumber, z.number().refine(allowed)),
    accepts,
    advice: commaAdvice,
  };
}

export const anyNumber = real('a number', () => true);
export const positive = real('a number above 0', (value) => value > 0);
export const nonNegative = real('a number from 0 up', (value) => value >= 0);

export function whole(least: number, most = Infinity): ValueType<number> {
  return real(
    `a whole number from ${least} ${most === Infinity ? 'up' : `to ${most}`}`,
    (value) => Number.isSafeInteger(value) && value >= least && value <= most,
  );
}

/** In cgs, or by name, as in `pc` or `1e10 Msun`. */
export function unitOf(base: keyof Units): ValueType<number> {
  const toCgs = (value: unknown): unknown => {
    const unit = typeof value === 'string' ? parseUnit(value) : undefined;
    return unit && measures(unit, { [base]: 1 }) ? unit.cgs : toNumber(value);
  };
  return {
    schema: z.preprocess(toCgs, z.number().positive()),
    accepts: `a number above 0, or a multiple of ${namesOfUnits(base).join(', ')}`,
    advice: commaAdvice,
  };
}

export const onOrOff: ValueType<boolean> = {
  schema: z.preprocess(String, z.stringbool()),
  accepts: 'true or false',
  advice: () => '',
};

export const text: ValueType<string> = {
  schema: z.string().regex(/^\P{Cc}+$/u),
  accepts: 'text',
  advice: () => '',
};

/** One of `words`, whatever the letter case and separators: `van_leer` is `VANLEER`. */
export function word<const Word extends string>(words: readonly Word[]): ValueType<Word> {
  const bare = (value: unknown): string => `${value}`.toLowerCase().replace(/[\s_-]/g, '');
  return {
    schema: z.preprocess((value) => words.find((w) => bare(w) === bare(value)), z.enum(words)),
    accepts: `one of ${words.join(', ')}`,
    advice: (refused) => suggestion(refused, words),
  };
}

/** `1,5` may be one number or two, so it is left whole, to be refused. */
const itemsOf = (list: string): string[] =>
  list
    .replace(/^\[(.*)\]$/, '$1')
    .split(/[\s;]+/)
    .map((part) => part.replace(/,$/, ''))
    .flatMap((part) => (hasDecimalComma(part) ? [part] : part.split(',')))
    .filter((item) => item !== '');

/** From `least` to `most` items, separated by commas or spaces. */
export function listOf<T>(
  item: ValueType<T>,
  most: number,
  accepts: string,
  least = 1,
): ValueType<T[]> {
  const toList = (value: unknown): unknown =>
    typeof value === 'string' ? itemsOf(value) : [value].flat();
  return {
    schema: z.preprocess(toList, z.array(item.schema).min(least).max(most)),
    accepts,
    advice(refused) {
      const culprit = itemsOf(refused).find((part) => !item.schema.safeParse(part).success);
      if (culprit === undefined) return '';
      const spacing = hasDecimalComma(culprit) ? ' Between two items, put a space too.' : '';
      return item.advice(culprit) + spacing;
    },
  };
}
