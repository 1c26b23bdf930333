/** The commands that a page of the manual shows, read as a shell would read them. */
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** From the blocks marked `sh`, `bash` or `shell`, in order, without comments. */
export function shownCommands(markdown: string): string[] {
  return [...markdown.matchAll(/^ *```(?:sh|bash|shell)\n(.*?)```/gms)]
    .flatMap(([, block]) => block.replaceAll('\\\n', ' ').split(/\n|&&/))
    .map((line) => line.replace(/(^|\s)#.*/, '').trim())
    .filter((line) => line !== '');
}

/** A `*` may stand in the last part of a path. */
function expand(word: string, cwd: string): string[] {
  if (!word.includes('*')) return [word];
  const pattern = new RegExp(`^${basename(word).replaceAll('.', '\\.').replaceAll('*', '.*')}$`);
  const names = readdirSync(join(cwd, dirname(word))).filter((name) => pattern.test(name));
  return names.sort().map((name) => join(dirname(word), name));
}

/** The arguments that `command` gives to hydro in the folder `cwd`, if it calls hydro at all. */
export function hydroArguments(command: string, cwd: string): string[] | undefined {
  const rest = /^(?:(?:npx )?hydro|node bin\/hydro\.js) (.*)/.exec(command)?.[1];
  if (rest === undefined) return undefined;
  return [...rest.matchAll(/(["'])(.*?)\1|\S+/g)].flatMap(([word, quote, quoted]) =>
    quote ? [quoted] : expand(word, cwd),
  );
}
