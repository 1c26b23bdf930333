/** Runs every command that the README and the tutorial show, in order, as a reader would. */
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hydroArguments, shownCommands } from '../../tools/figures/shown-commands.ts';
import { hydro, projectRoot, spawnHydro } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { need } from '../support/needs.ts';

const read = (path) => readFileSync(join(projectRoot, path), 'utf8');

/** These fetch, install or test the project, so they run outside this suite: in this file, so. */
const runElsewhere = [
  [/^(git clone|cd) /, 'test/slow/package.test.ts', `'git', 'clone'`],
  [/^npm run demo$/, 'test/slow/package.test.ts', `'run', 'demo'`],
  [/^npm install\b/, 'test/slow/package.test.ts', `'npm', 'install'`],
  [/^npm (ci|test|run lint|run test:slow)$/, '.ci/run'],
];

async function expectToServe(args, cwd) {
  const { child, outcome } = spawnHydro([...args, '--port', '0'], { cwd });
  try {
    const failure = outcome.then(({ stderr }) => Promise.reject(new Error(stderr)));
    const [address] = await Promise.race([once(child.stdout, 'data'), failure]);
    expect(await (await fetch(String(address).trim())).text()).toContain('page.js');
  } finally {
    child.kill();
  }
}

test.for(['README.md', 'docs/tutorial.md'])('%s', { timeout: 600_000 }, async (page, context) => {
  need(context, existsSync(join(projectRoot, page)), page);
  const cwd = tempFolder();
  for (const folder of ['ic', 'params']) {
    cpSync(join(projectRoot, folder), join(cwd, folder), { recursive: true });
  }
  const commands = shownCommands(read(page));
  expect(commands).not.toEqual([]);
  for (const command of commands) {
    const args = hydroArguments(command, cwd);
    if (!args) {
      const [, file, call = command] = runElsewhere.find(([form]) => form.test(command)) ?? [];
      expect(file, `No test runs "${command}"`).toBeDefined();
      expect(read(file)).toContain(call);
    } else if (args[0] === 'serve' && !args.includes('--out')) {
      await expectToServe(args, cwd);
    } else {
      const { status, stderr } = await hydro(args, { cwd });
      expect(status, `${command}\n${stderr}`).toBe(0);
    }
  }
});
