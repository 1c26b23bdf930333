/** Results go to standard output; progress, notes and warnings to standard error. */
import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { reasonOf } from '../io/files.ts';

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

/**
 * No run ends because its terminal has gone, a reader such as `head` has stopped early, or its log's
 * disk is full. But a result that could not be stored is a failure.
 */
export function outliveOutput(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    const readerHasGone = ['EPIPE', 'EIO', 'ECONNRESET'].includes(error.code ?? '');
    if (readerHasGone) return;
    printLine(`error: Cannot write to standard output: ${reasonOf(error)}.`);
    process.exitCode ||= 1;
  });
  // At exit Node 20 restores each terminal's settings, and aborts if that terminal has hung up.
  const terminals = [0, 1, 2].filter(isatty);
  process.on('exit', () => {
    for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor);
  });
}

export function write(stream: 'stdout' | 'stderr', text: string): void {
  if (!silent) process[stream].write(text);
}

export const showsTerminal = (): boolean => !silent && process.stderr.isTTY;

export function printLine(line: string): void {
  write('stderr', `${printable(line)}\n`);
}

export function printWarning(message: string): void {
  // A progress bar may be on this line. It comes back on the next.
  if (showsTerminal()) write('stderr', '\r\x1b[K');
  printLine(`warning: ${message}`);
}

/** Prints a warning only the first time that it comes. */
export function warnOnce(): (message: string) => void {
  const warned = new Set<string>();
  return (message) => {
    if (!warned.has(message)) printWarning(message);
    warned.add(message);
  };
}

/** Prints each warning, and keeps it for `--json`. */
export function warningList(): { warn(message: string): void; warnings: string[] } {
  const warnings: string[] = [];
  const warn = (message: string): void => {
    warnings.push(message);
    printWarning(message);
  };
  return { warn, warnings };
}

/** Text quoted from a user's file must not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
