import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';

const read = (path: string) => readFileSync(join(projectRoot, path), 'utf8');

function start(version: string, main?: string) {
  const cwd = tempFolder({
    'package.json': '{ "type": "module" }',
    'bin/hydro.js': read('bin/hydro.js'),
    'version.cjs': `Object.defineProperty(process.versions, 'node', { value: '${version}' });`,
    ...(main && { 'dist/cli/main.js': main }),
  });
  const args = ['--require', './version.cjs', 'bin/hydro.js'];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  return `${status} ${stdout}${stderr}`;
}

test('a Node that is too old is named before anything is loaded', () => {
  const main = 'console.log("started")';
  for (const version of ['18.20.5', '20.18.3', '21.7.3', '22.1.0']) {
    expect(start(version, main)).toMatch(new RegExp(`^1 hydro needs Node 20.19.* is ${version}`));
  }
  for (const version of ['20.19.0', '22.2.0', '24.0.0']) {
    expect(start(version, main)).toBe('0 started\n');
  }
  const asNode12 = { ecmaVersion: 2020, sourceType: 'module', allowHashBang: true } as const;
  expect(() => parse(read('bin/hydro.js'), asNode12)).not.toThrow();
});

test('a missing build or package names the commands that mend it', () => {
  expect(start('24.0.0')).toMatch(/^1 hydro is not built.*"npm run build"/);
  expect(start('24.0.0', 'import "absent"')).toMatch(/^1 .*'absent'.*"npm ci".*\n$/);
});

test("no script counts on a hook, which npm's ignore-scripts skips", () => {
  const { scripts } = JSON.parse(read('package.json'));
  expect(Object.keys(scripts).filter((name) => /^(pre|post)(?!pare$)/.test(name))).toEqual([]);
  expect(scripts.demo).toMatch(/npm run build && node bin/);
});
