/** Runs that are killed, or lose their disk, part of the way through. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { readCheckpoint } from '../../src/io/checkpoint.ts';
import { hydroJson, spawnHydro } from './cli.ts';
import { runnable, tube } from './gas.ts';

export function withFault(fault: 'kill' | 'full', [snapshots, changes]: number[]) {
  const NODE_OPTIONS = `--import ${new URL('fault.js', import.meta.url)}`;
  return {
    ...process.env,
    NODE_OPTIONS,
    FAULT: fault,
    FAULT_SNAPSHOTS: `${snapshots}`,
    FAULT_CHANGES: `${changes}`,
  };
}

/** A digest of every file but the checkpoint, which holds wall times. */
export function outputIn(folder: string): Record<string, string> {
  const names = readdirSync(folder).filter((name) => !name.includes('.checkpoint'));
  const digest = (name: string) =>
    createHash('sha1')
      .update(readFileSync(join(folder, name)))
      .digest('hex');
  return Object.fromEntries(names.map((name) => [name, digest(name)]));
}

/** Kills a walled blast under gravity `kills` times, resumes it, and compares it with an unbroken run. */
export async function expectToSurviveKills(
  { solver, timestep }: Record<string, string>,
  kills: number,
) {
  const blast = tube([40, 40], {
    internalEnergy: ([x, y]) => (Math.hypot(x - 0.4, y - 0.1) < 0.1 ? 100 : 1),
  });
  const settings = [
    `solver = ${solver}\ntimestep = ${timestep}\nboundary_y = reflective\nsrc_const_acc_y = -1`,
    `tmax = ${0.008 * (kills + 1)}\ndt_out = 0.002\ncheckpoint_seconds = 0.005`,
  ];
  const { cwd, run, inOut } = await runnable(settings.join('\n'), blast);
  const unbroken = await hydroJson(run('--out', 'unbroken'), { cwd });

  // The run has four snapshots for each kill, and a life lasts for about two.
  const moment = fc.noBias(
    fc.tuple(fc.integer({ min: 0, max: 3 }), fc.integer({ min: 1, max: 300 })),
  );
  const moments = [
    [3, 150],
    ...fc.sample(moment, { seed: solver.length + timestep.length, numRuns: kills - 1 }),
  ];
  const carryOn = (threads: number) => [
    ...(existsSync(inOut('s.checkpoint')) ? ['resume', 'out'] : run()),
    ...['--threads', String(threads)],
  ];
  for (const [k, moment] of moments.entries()) {
    const { child, outcome } = spawnHydro(carryOn(1 + ((k + 1) % 3)), {
      cwd,
      env: withFault('kill', moment),
    });
    const { stderr } = await outcome;
    expect(child.signalCode, stderr).toBe('SIGKILL');
  }
  // The kills were spread over the run.
  const { cursor } = readCheckpoint(inOut('s.checkpoint')).output;
  expect(cursor.snapshots).toBeGreaterThanOrEqual(kills / 2);
  const resumed = await hydroJson(carryOn(3), { cwd });

  expect(outputIn(inOut('.'))).toEqual(outputIn(join(cwd, 'unbroken')));
  for (const key of ['steps', 'updates', 'drift', 'events'])
    expect(resumed[key]).toEqual(unbroken[key]);
}
