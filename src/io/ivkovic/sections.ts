/** Ivkovic's files are a few `name = value` settings, and then perhaps rows of numbers. */
import { InputError } from '../../core/errors.ts';
import { counted, quoted, type Warn } from '../../simulation/messages.ts';
import { commaAdvice, parseNumber } from '../../simulation/number-text.ts';
import type { ValueType } from '../../simulation/parameters/value-types.ts';
import { withoutComment } from '../comments.ts';
import { splitSetting } from '../settings-line.ts';
import { linesOf, type Line } from '../text.ts';

export interface Setting {
  /** In lower case. */
  name: string;
  value: string;
  line: number;
}

function* meaningfulLines(text: string): Generator<Line, void> {
  for (const { number, text: line } of linesOf(text)) {
    const code = withoutComment(line);
    if (code !== '') yield { number, text: code };
  }
}

/** The settings among `lines`, up to the first line that is none. */
export function leadingSettings(lines: Iterable<Line>): Setting[] {
  const settings: Setting[] = [];
  for (const { number, text } of lines) {
    const setting = splitSetting(text);
    if (!setting) break;
    settings.push({ name: setting.name.toLowerCase(), value: setting.value, line: number });
  }
  return settings;
}

export const settingsIn = (text: string): Setting[] => leadingSettings(meaningfulLines(text));

export class Sections {
  readonly path: string;
  private readonly text: string;
  private readonly settings: Setting[];

  constructor(path: string, text: string, settings = settingsIn(text)) {
    this.path = path;
    this.text = text;
    this.settings = settings;
  }

  has(name: string): boolean {
    return this.settings.some((setting) => setting.name === name);
  }

  /** A setting that the file must have. The last repeat wins. */
  value<T>(name: string, type: ValueType<T>): T {
    const setting = this.settings.findLast((each) => each.name === name.toLowerCase());
    if (!setting)
      throw new InputError(
        `${this.path} does not set ${name}, which it must before any other line.`,
      );
    const parsed = type.schema.safeParse(setting.value);
    if (parsed.success) return parsed.data;
    const advice = type.advice(setting.value);
    return this.refuse(
      setting.line,
      `${name} cannot be ${quoted(setting.value)}: give ${type.accepts}.${advice}`,
    );
  }

  warnOfOthers(known: readonly string[], warn: Warn): void {
    for (const { name, line } of this.settings) {
      if (known.some((each) => each.toLowerCase() === name)) continue;
      warn(`${this.path}, line ${line}: ${quoted(name)} is not known here, and is ignored.`);
    }
  }

  /** Exactly `count` rows after the settings, column by column. */
  columns(names: readonly string[], count: number): Record<string, Float64Array> {
    // A row takes at least two characters a column, so a wrong count cannot claim much memory.
    const room = Math.min(count, Math.ceil(this.text.length / (2 * names.length)));
    const columns = names.map(() => new Float64Array(room));
    const lastSetting = this.settings.at(-1)?.line ?? 0;
    let row = 0;
    for (const { number, text } of meaningfulLines(this.text)) {
      if (number <= lastSetting) continue;
      if (row === count)
        this.refuse(
          number,
          `${quoted(text)} follows the end of the ${count ? counted(count, 'row') : 'settings'}.`,
        );
      const cells = text.split(/\s+/);
      if (cells.length !== names.length) {
        this.refuse(
          number,
          `expected the ${names.length} columns ${names.join(' ')}, but found ${cells.length}.`,
        );
      }
      cells.forEach((cell, k) => {
        const value = (columns[k][row] = parseNumber(cell));
        if (Number.isFinite(value)) return;
        this.refuse(
          number,
          `${names[k]} is ${quoted(cell)}, which is not a finite number.${commaAdvice(cell)}`,
        );
      });
      row++;
    }
    if (row < count)
      throw new InputError(
        `${this.path} has ${counted(row, 'row')}, but its header calls for ${count}.`,
      );
    return Object.fromEntries(names.map((name, k) => [name, columns[k]]));
  }

  private refuse(line: number, reason: string): never {
    throw new InputError(`${this.path}, line ${line}: ${reason}`);
  }
}
