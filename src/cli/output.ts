/** Results go to standard output; progress, notes and warnings to standard error. */

/** A command that a signal ended early. The command line exits with status 130. */
export class Interrupted extends Error {
  override name = 'Interrupted';
}

let jsonPrinted = false;

/** Prints a command's result: `data` with `--json`, else `text`. */
export function printResult(options: { json?: boolean }, data: object, text: string): void {
  if (options.json) printJson(data);
  else process.stdout.write(`${printable(text.trimEnd())}\n`);
}

/** Standard output holds one JSON object, so an error that follows a result adds nothing. */
export function printJson(data: object): void {
  if (jsonPrinted) return;
  jsonPrinted = true;
  process.stdout.write(`${JSON.stringify(data, null, 2)}\n`);
}

/** Forgets what an earlier command in this process printed. */
export function startOutput(): void {
  jsonPrinted = false;
}

export function printLine(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

export const printWarning = (message: string): void => printLine(`warning: ${message}`);

/** Text quoted from a user's file must not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
