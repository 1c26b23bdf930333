/** The file that `toutfile` names: one time a line, increasing. */
import { InputError } from '../core/errors.ts';
import { limits } from '../simulation/limits.ts';
import { quoted } from '../simulation/messages.ts';
import { commaAdvice, parseNumber } from '../simulation/number-text.ts';
import { withoutBlockComments, withoutComment } from './comments.ts';
import { linesOf, readText } from './text.ts';

export function readOutputTimes(path: string): number[] {
  const times: number[] = [];
  for (const line of linesOf(withoutBlockComments(readText(path, limits.settingsBytes)))) {
    const text = withoutComment(line.text)
      .replace(/[;,]$/, '')
      .replace(/^"(.*)"$/, '$1');
    if (text === '') continue;
    const time = parseNumber(text);
    const previous = times.at(-1) ?? -Infinity;
    const refuse = (reason: string): never => {
      throw new InputError(`${path}, line ${line.number}: ${reason}`);
    };
    if (!Number.isFinite(time)) refuse(`${quoted(text)} is not a time.${commaAdvice(text)}`);
    if (time <= previous) refuse(`${time} follows ${previous}, but output times must increase.`);
    if (times.push(time) > limits.outputs) refuse(`the limit is ${limits.outputs} output times.`);
  }
  if (times.length === 0) throw new InputError(`${path} lists no output times.`);
  return times;
}
