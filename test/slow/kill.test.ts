import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hydroJson, spawnHydro } from '../support/cli.ts';
import { expectToSurviveKills, outputIn, withFault } from '../support/faults.ts';
import { runnable } from '../support/gas.ts';

describe.for(['MFM', 'SPHENIX'])('%s', (solver) => {
  test.for(['global', 'individual'])('with %s steps survives 20 kills, bit for bit', (timestep) =>
    expectToSurviveKills({ solver, timestep }, 20),
  );
});

test.for(['SIGINT', 'SIGTERM'] as const)(
  '%s writes a checkpoint and exits with 130',
  async (signal) => {
    const { cwd, run, inOut } = await runnable('tmax = 1e4\nverbose = 1');
    const { child, outcome } = spawnHydro(run('--json'), { cwd });
    child.stderr.on('data', (text) => / 20 .*e-/.test(text) && !child.killed && child.kill(signal));
    const { status, stdout, stderr } = await outcome;

    expect(status).toBe(130);
    expect(stderr).toMatch(/Interrupted at t = .*hydro resume out/);
    const { steps, finished } = JSON.parse(stdout);
    expect(finished).toBe(false);
    expect(await hydroJson(['info', inOut('s.checkpoint')])).toMatchObject({ steps });
    expect(existsSync(inOut('s.lock'))).toBe(false);
  },
);

test('a full disk leaves the last good checkpoint and no half-written file', async () => {
  const { cwd, run, inOut } = await runnable('nsteps = 6\nfoutput = 1\ncheckpoint_seconds = 0');
  await hydroJson(run('--out', 'unbroken'), { cwd });
  const { status, stderr } = await spawnHydro(run(), { cwd, env: withFault('full', [3, 20]) })
    .outcome;
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error: Cannot write out.s.*: the disk is full.\n$/);
  expect(readdirSync(inOut('.')).filter((name) => name.includes('partial'))).toEqual([]);
  await hydroJson(['resume', 'out', '--threads', '1'], { cwd });
  expect(outputIn(inOut('.'))).toEqual(outputIn(join(cwd, 'unbroken')));
});
