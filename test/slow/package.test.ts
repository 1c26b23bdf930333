/** The last commit, as a user gets it. These tests install packages, so they need a registry. */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';

const sh = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

function expectToWorkWhenInstalled(specifier: string) {
  const home = tempFolder({ 'package.json': '{ "type": "module" }' });
  sh(home, 'npm', 'install', '--no-audit', '--no-fund', specifier);
  expect(existsSync(join(home, 'node_modules/typescript'))).toBe(false);

  const hydro = (line: string) =>
    sh(home, join(home, 'node_modules/.bin/hydro'), ...line.split(' '));
  hydro('ic sod --n 200 -o sod.h5 --params sod.txt');
  const { snapshots } = JSON.parse(hydro('run sod.txt sod.h5 --threads 2 --json'));
  const { l1 } = JSON.parse(hydro(`compare ${snapshots.at(-1)} --plot sod.png --json`));
  expect(l1.density).toBeLessThan(0.02);
  expect(existsSync(join(home, 'sod.png'))).toBe(true);
  hydro('serve --out page');
  expect(existsSync(join(home, 'page/index.html'))).toBe(true);

  const example = /```js\n(.*?)```/s.exec(
    readFileSync(join(projectRoot, 'docs/api.md'), 'utf8'),
  )![1];
  writeFileSync(join(home, 'example.js'), example);
  sh(home, process.execPath, 'example.js');
  expect(existsSync(join(home, 'tube.h5'))).toBe(true);
}

test('a fresh clone runs the demonstration with one command, and packs to a working package', () => {
  const clone = tempFolder();
  sh(clone, 'git', 'clone', '--quiet', projectRoot, '.');
  expect(sh(clone, 'npm', 'run', 'demo')).toMatch(/L1.*density/is);
  expect(existsSync(join(clone, 'out/demo/sod.png'))).toBe(true);
  expect(sh(clone, 'git', 'status', '--porcelain')).toBe('');

  sh(clone, 'npm', 'pack');
  expectToWorkWhenInstalled(
    join(
      clone,
      readdirSync(clone).find((name) => name.endsWith('.tgz'))!,
    ),
  );
});

test('the package installs from a git URL', () => {
  expectToWorkWhenInstalled(`git+file://${projectRoot}`);
});
