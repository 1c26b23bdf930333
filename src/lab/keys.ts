/**
 * The settings of a run. Each part asks for the keys it needs, with their defaults and meanings, so
 * that any combination of parts can list its keys and refuse the others.
 */
import { InputError } from '../core/errors.ts';
import { parseNumber as spelledNumber } from '../simulation/number-text.ts';

export type Settings = Readonly<
  Record<string, string | number | boolean | readonly number[] | undefined>
>;

export interface Bounds {
  min?: number;
  max?: number;
  above?: number;
  below?: number;
  whole?: boolean;
}

export interface KeyInUse {
  value: string;
  meaning: string;
  choices?: readonly string[];
}

/** Names ignore case, and `_` stands for `-`. */
export const normalName = (name: string): string => name.trim().toLowerCase().replaceAll('_', '-');

export function pick<T>(table: Readonly<Record<string, T>>, name: string, kind: string): T {
  if (Object.hasOwn(table, normalName(name))) return table[normalName(name)];
  throw new InputError(`There is no ${kind} "${name}". Choose from ${namesOf(table)}.`);
}

const namesOf = (table: object): string => Object.keys(table).join(', ');

/** A number, or a fraction such as 1/3. */
function numberIn(text: string): number {
  const [numerator, denominator = 1, ...more] = text.split('/').map((part) => spelledNumber(part));
  return more.length > 0 ? NaN : numerator / denominator;
}

export function parseNumber(text: string | number, what: string, bounds: Bounds = {}): number {
  const value = typeof text === 'number' ? text : numberIn(text);
  const { min, max, above, below, whole } = bounds;
  const rules: [number | undefined, string, boolean][] = [
    [min, 'at least', value >= min!],
    [above, 'above', value > above!],
    [max, 'at most', value <= max!],
    [below, 'below', value < below!],
  ];
  const inForce = rules.filter(([limit]) => limit !== undefined);
  const isNumber = whole ? Number.isInteger(value) : Number.isFinite(value);
  if (isNumber && inForce.every(([, , holds]) => holds)) return value;
  const limits = inForce.map(([limit, words]) => ` ${words} ${limit}`).join(' and');
  const kind = whole ? 'a whole number' : 'a number';
  throw new InputError(`${what} must be ${kind}${limits && ','}${limits}, not "${text}".`);
}

export class Keys {
  readonly inUse = new Map<string, KeyInUse>();
  readonly #given: Map<string, Settings[string]>;
  #presets: Settings;

  /** `presets` are a named scheme's or problem's choices; what the user gave comes first. */
  constructor(given: Settings, presets: Settings) {
    this.#given = new Map(
      Object.entries(given).flatMap(([name, value]) =>
        value === undefined ? [] : [[normalName(name), value]],
      ),
    );
    this.#presets = presets;
  }

  isGiven(name: string): boolean {
    return this.#given.has(name);
  }

  /** Adds presets that follow from a choice already made. */
  preset(more: Settings): void {
    this.#presets = { ...this.#presets, ...more };
  }

  /** The word chosen for a key that a part has asked for. */
  chosen(name: string): string {
    return normalName(this.inUse.get(name)?.value ?? '');
  }

  /** Keys that the user gave and no part has asked for. */
  unused(): string[] {
    return [...this.#given.keys()].filter((name) => !this.inUse.has(name));
  }

  number(name: string, fallback: number, meaning: string, bounds?: Bounds): number {
    return parseNumber(this.#text(name, String(fallback), meaning), name, bounds);
  }

  /** Undefined for the value `auto`, which is the default. */
  optionalNumber(name: string, meaning: string, bounds?: Bounds): number | undefined {
    const text = this.#text(name, 'auto', meaning);
    return normalName(text) === 'auto' ? undefined : parseNumber(text, name, bounds);
  }

  numbers(name: string, fallback: readonly number[], meaning: string): number[] {
    const texts = this.#text(name, fallback.join(), meaning).split(',');
    return texts.map((text) => parseNumber(text, `Each value of ${name}`));
  }

  interval(name: string, fallback: readonly number[], meaning: string): [number, number] {
    const [from, to, ...more] = this.numbers(name, fallback, meaning);
    if (from < to && more.length === 0) return [from, to];
    throw new InputError(`${name} must be two rising numbers, as in ${name}=0,1.`);
  }

  flag(name: string, fallback: boolean, meaning: string): boolean {
    const words = { true: true, false: false, on: true, off: false, 1: true, 0: false };
    return pick(words, this.#text(name, String(fallback), meaning), `value of ${name}`);
  }

  /** The first word is the default. */
  word<Word extends string>(name: string, words: readonly Word[], meaning: string): Word {
    return this.choice(name, Object.fromEntries(words.map((word) => [word, word])), meaning);
  }

  /** An entry of `table`; by default the first. */
  choice<T>(name: string, table: Record<string, T>, meaning: string, fallback?: string): T {
    const choices = Object.keys(table);
    return pick(table, this.#text(name, fallback ?? choices[0], meaning, choices), name);
  }

  #text(name: string, fallback: string, meaning: string, choices?: readonly string[]): string {
    const value = String(this.#given.get(name) ?? this.#presets[name] ?? fallback);
    this.inUse.set(name, { value, meaning, choices });
    return value;
  }
}
