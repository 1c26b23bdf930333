import { expect, test, vi } from 'vitest';
import { commands } from '../../src/cli/commands.ts';
import { hydro } from '../support/cli.ts';

test('--help lists every command without loading any', async () => {
  const loaders = Object.values(commands).map((entry) => vi.spyOn(entry, 'load'));
  const { status, stdout } = await hydro(['--help']);
  expect(status).toBe(0);
  for (const name of Object.keys(commands)) expect(stdout).toMatch(new RegExp(`^  ${name} `, 'm'));
  for (const loader of loaders) expect(loader).not.toHaveBeenCalled();
});

test.for(Object.keys(commands))('%s has help of its own', async (name) => {
  expect(await hydro([name, '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Usage: hydro ${name}`),
  });
});

test('run --help lists the parameters', async () => {
  expect((await hydro(['run', '--help'])).stdout).toMatch(
    /kernel .*CUBIC_SPLINE.*src_const_acc_x/s,
  );
});

test.for([[[]], [['rnu']], [['run']], [['info', 'a', '--jsno']]])(
  'bad usage exits with 2: %j',
  async ([args]) => {
    expect(await hydro(args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/usage/i),
    });
  },
);

test('only --debug shows a stack trace, and file names cannot steer the terminal', async () => {
  expect((await hydro(['info', 'a\x1b[2J'])).stderr).toBe(
    'error: Cannot read a\uFFFD[2J: there is no such file or folder.\n',
  );
  expect((await hydro(['info', 'a', '--debug'])).stderr).toMatch(/\n\s+at /);
});
