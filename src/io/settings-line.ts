/** One `name = value` line of a text file. */
import { commentStart, withoutComment } from './comments.ts';

const quotedValue = /^(?:["“„”]([^"“”]*)["“”]|['‘’]([^'‘’]*)['‘’])(.*)$/s;

export interface SettingLine {
  name: string;
  /** Without its quotes and final `;`. */
  value: string;
  /** A comment that follows the value without a space, and so may have been meant as part of it. */
  touching?: string;
}

/** Undefined if the line has no `=` before its comment. */
export function splitSetting(line: string): SettingLine | undefined {
  const end = commentStart(line);
  const equals = line.slice(0, end).indexOf('=');
  if (equals < 0) return undefined;
  const name = line.slice(0, equals).trim();

  // Between quotes, a comment sign is part of the value.
  const match = quotedValue.exec(line.slice(equals + 1).trim());
  if (match && /^;?$/.test(withoutComment(match[3]))) return { name, value: match[1] ?? match[2] };
  const value = line.slice(equals + 1, end);
  return {
    name,
    value: value.trim().replace(/;$/, '').trim(),
    touching: (/[^\s;]$/.test(value) && line.slice(end).trim()) || undefined,
  };
}

/** The line that `splitSetting` reads back as this value. */
export function settingLine(name: string, value: string): string {
  const forms = [value, `"${value}"`, `'${value}'`].map((text) => `${name} = ${text}`);
  return forms.find((line) => splitSetting(line)?.value === value) ?? forms[1];
}
