import type { Command } from 'commander';
import { textTable } from '../../analysis/text-table.ts';
import { InputError } from '../../core/errors.ts';
import { Keys, normalName, type Settings } from '../../lab/keys.ts';
import { laws } from '../../lab/laws/index.ts';
import { papers } from '../../lab/papers/index.ts';
import { problems } from '../../lab/problems/index.ts';
import { prepare } from '../../lab/run.ts';
import { schemes } from '../../lab/schemes/index.ts';
import { flows } from '../../lab/steady/flows.ts';
import { readSteady } from '../../lab/steady/steady.ts';
import { jsonOption, setOption } from '../options.ts';
import { printResult } from '../output.ts';
import { type OutputOptions, settingsOf } from './shared.ts';

function listAll(options: OutputOptions): void {
  const summaries = Object.entries(papers).map(([name, { gives }]) => [name, { summary: gives }]);
  const tables: Record<string, Record<string, { summary: string; citation?: string }>> = {
    schemes,
    laws,
    problems,
    flows,
    papers: Object.fromEntries(summaries),
  };
  const lists = Object.entries(tables).map(([kind, table]) => {
    return [
      kind,
      Object.entries(table).map(([name, { summary, citation }]) => ({ name, summary, citation })),
    ] as const;
  });
  const sections = lists.map(
    ([kind, entries]) =>
      `${kind}:\n${textTable(entries.map(({ name, summary }) => [`  ${name}`, summary]))}`,
  );
  printResult(
    options,
    Object.fromEntries(lists),
    [...sections, '`hydro lab list NAME` shows the keys of one.'].join('\n\n'),
  );
}

/** The keys of a run that uses `name`. They depend on each other, so `set` can bring out more. */
function keysOf(name: string, set: Settings): Keys {
  if (Object.hasOwn(schemes, name)) return prepare({ scheme: name, set }).keys;
  if (Object.hasOwn(laws, name)) return prepare({ scheme: 'first-order', law: name, set }).keys;
  if (Object.hasOwn(problems, name))
    return prepare({ scheme: 'first-order', problem: name, set }).keys;
  if (!Object.hasOwn(flows, name)) {
    throw new InputError(
      `There is no scheme, law, problem or flow "${name}". \`hydro lab list\` names them.`,
    );
  }
  const keys = new Keys(set, {});
  readSteady(name, keys);
  return keys;
}

function listKeys(name: string, options: OutputOptions): void {
  const { inUse } = keysOf(name, settingsOf(options.set));
  const { summary } = schemes[name] ?? laws[name] ?? problems[name] ?? flows[name];
  const citation = schemes[name]?.citation;
  const rows = [...inUse].map(([key, { value, meaning, choices }]) => [
    key,
    value,
    choices ? `${meaning}: ${choices.join(', ')}` : meaning,
  ]);
  printResult(
    options,
    { name, summary, citation, keys: Object.fromEntries(inUse) },
    [`${name}: ${summary}`, citation ?? [], '', textTable([['key', 'value', ''], ...rows])]
      .flat()
      .join('\n'),
  );
}

export function defineList(command: Command): void {
  command
    .description('list the schemes, laws, problems and papers, or the keys of one')
    .argument('[name]', 'a scheme, law, problem or steady flow')
    .addOption(setOption('see the keys that this choice brings'))
    .addOption(jsonOption())
    .action((name: string | undefined, options: OutputOptions) =>
      name === undefined ? listAll(options) : listKeys(normalName(name), options),
    );
}
