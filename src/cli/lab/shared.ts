/** The options and the output that the lab's commands share. */
import { type Command, Option } from 'commander';
import type { Figure } from '../../analysis/plot/figure.ts';
import { checkFigurePath, saveFigure } from '../../analysis/plot/save.ts';
import { InputError } from '../../core/errors.ts';
import { normalName, parseNumber, type Settings } from '../../lab/keys.ts';
import { jsonOption, setOption } from '../options.ts';
import { printLine, printWarning } from '../output.ts';

export interface OutputOptions {
  set?: string[];
  plot?: string;
  json?: boolean;
}

export interface SchemeOptions extends OutputOptions {
  scheme: string[];
}

export const numberOption = (flags: string, description: string): Option =>
  new Option(flags, description).argParser((text) => parseNumber(text, flags.split(' ')[0]));

/** A comma starts another scheme only before a letter, so that a key can hold a list of numbers. */
export const schemeOption = (): Option =>
  new Option('--scheme <name>', 'a scheme, or several; NAME:key=value sets a key for one alone')
    .argParser((text: string, earlier: string[] = []) => [
      ...earlier,
      ...text.split(/,\s*(?=[a-z])/i),
    ])
    .makeOptionMandatory();

export const withTimeOptions = (command: Command): Command =>
  command
    .addOption(numberOption('--cfl <number>', "the Courant number; by default the scheme's own"))
    .addOption(numberOption('--lambda <dt/dx>', 'a fixed step, in place of --cfl'))
    .addOption(numberOption('--time <t>', "when to stop; by default the problem's own"));

export const withOutputOptions = (command: Command): Command =>
  command
    .addOption(setOption('set a key; `hydro lab list NAME` shows them'))
    .option('--plot <file>', 'draw the result, as PNG or SVG', figurePath)
    .addOption(jsonOption());

export function figurePath(path: string): string {
  checkFigurePath(path);
  return path;
}

export function settingsOf(texts: readonly string[] = []): Settings {
  return Object.fromEntries(
    texts.map((text) => {
      const at = text.indexOf('=');
      if (at < 1) throw new InputError(`"${text}" is not of the form key=value.`);
      return [normalName(text.slice(0, at)), text.slice(at + 1)];
    }),
  );
}

export interface Choice {
  scheme: string;
  set: Settings;
}

/**
 * Does `work` for each scheme and gives the results by label. A key of `--set` goes to the schemes
 * that take it, as `unusedKeys` tells; one that none takes is left for `work` to refuse.
 */
export function forEachScheme<T extends { warnings: string[] }>(
  options: SchemeOptions,
  unusedKeys: (choice: Choice) => string[],
  work: (choice: Choice) => T,
): Record<string, T> {
  const labels = [...new Set(options.scheme)];
  const shared = settingsOf(options.set);
  const choices = labels.map((label) => {
    const [scheme, ...keys] = label.split(':');
    return { scheme, own: settingsOf(keys) };
  });
  const unused = choices.map(({ scheme, own }) =>
    unusedKeys({ scheme, set: { ...shared, ...own } }),
  );
  const results = choices.map(({ scheme, own }, k) => {
    const isForOthers = (key: string): boolean =>
      unused[k].includes(key) && unused.some((keys) => !keys.includes(key));
    const kept = Object.entries(shared).filter(([key]) => !isForOthers(key));
    const result = work({ scheme, set: { ...Object.fromEntries(kept), ...own } });
    for (const warning of result.warnings) printWarning(`${labels[k]}: ${warning}`);
    return [labels[k], result];
  });
  return Object.fromEntries(results);
}

/** One scheme's result is the whole object; several are listed under `runs`. */
export function jsonOf(results: Record<string, object>): object {
  const runs = Object.entries(results).map(([scheme, result]) => ({ scheme, ...result }));
  return runs.length === 1 ? runs[0] : { runs };
}

export async function plot(path: string | undefined, figure: () => Figure): Promise<void> {
  if (!path) return;
  const { renderFigure } = await import('../../analysis/plot/render.ts');
  await saveFigure(path, renderFigure(figure()));
  printLine(`Wrote ${path}`);
}
