/** Results go to standard output; progress, notes and warnings to standard error. */

/** A command that a signal ended early. The command line exits with status 130. */
export class Interrupted extends Error {
  override name = 'Interrupted';
}

let jsonPrinted = false;
let silent = false;

/** Prints a command's result: `data` with `--json`, else `text`. */
export function printResult(options: { json?: boolean }, data: object, text: string): void {
  if (options.json) printJson(data);
  else write('stdout', `${printable(text.trimEnd())}\n`);
}

/** Standard output holds one JSON object, so an error that follows a result adds nothing. */
export function printJson(data: object): void {
  if (jsonPrinted) return;
  jsonPrinted = true;
  write('stdout', `${JSON.stringify(data, null, 2)}\n`);
}

/** Forgets what an earlier command in this process printed. Of several ranks, only 0 prints. */
export function startOutput(rank: number): void {
  jsonPrinted = false;
  silent = rank > 0;
}

export function write(stream: 'stdout' | 'stderr', text: string): void {
  if (!silent) process[stream].write(text);
}

export const showsTerminal = (): boolean => !silent && process.stderr.isTTY;

export function printLine(line: string): void {
  write('stderr', `${printable(line)}\n`);
}

export const printWarning = (message: string): void => printLine(`warning: ${message}`);

/** Text quoted from a user's file must not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
