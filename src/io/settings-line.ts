/** One `name = value` line of a text file. */
import { withoutComment } from './text.ts';

const quotedValue = /^(?:["“„”]([^"“”]*)["“”]|['‘’]([^'‘’]*)['‘’])(.*)$/s;

/** Undefined if the line has no `=` before its comment. The value loses its quotes and final `;`. */
export function splitSetting(line: string): { name: string; value: string } | undefined {
  const code = withoutComment(line);
  const equals = code.indexOf('=');
  if (equals < 0) return undefined;
  const name = code.slice(0, equals).trim();

  // Between quotes, a comment sign is part of the value.
  const match = quotedValue.exec(line.slice(line.indexOf('=') + 1).trim());
  if (match && /^;?$/.test(withoutComment(match[3]))) return { name, value: match[1] ?? match[2] };
  return {
    name,
    value: code
      .slice(equals + 1)
      .replace(/;$/, '')
      .trim(),
  };
}
