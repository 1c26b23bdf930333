/** `hydro serve`: the solver in a browser. */
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { writeOutput } from '../analysis/plot/save.ts';
import { buildSite } from '../web/build.ts';
import { serveSite } from '../web/server.ts';
import { wholeNumber } from './options.ts';
import { printLine, printResult } from './output.ts';

export function define(command: Command): void {
  command
    .description('Serves a page that runs the solvers live, to this machine only.')
    .addOption(
      new Option('--port <p>', 'the port to listen on; 0 takes a free one')
        .argParser(wholeNumber(0, 65535))
        .default(8000),
    )
    .addOption(
      new Option('--out <dir>', 'write the page as static files instead').conflicts('port'),
    )
    .action(serve);
}

async function serve({ port, out }: { port: number; out?: string }): Promise<void> {
  const site = await buildSite();
  if (out !== undefined) {
    for (const [name, text] of site) await writeOutput(join(out, name), text);
    return printResult({}, {}, join(out, 'index.html'));
  }
  const { url } = await serveSite(site, port);
  printResult({}, {}, url);
  printLine('Open that address in a browser. Ctrl-C stops the server.');
}
