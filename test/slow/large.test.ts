import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeSnapshot } from '../../src/io/formats.ts';
import { consecutiveIds } from '../../src/simulation/particles.ts';
import { outcomeOf, projectRoot, withTsx } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { readParticles, runnable, tube } from '../support/gas.ts';

test('memory stays flat over 500 snapshots and checkpoints', async () => {
  const settings = 'solver = SPH\nnsteps = 100\nfoutput = 1\ncheckpoint_seconds = 0\nverbose = 2';
  const { cwd, run } = await runnable(settings, tube([48, 48]));
  // Samples the process after every 50th snapshot, with its garbage collected.
  const script = `
    import { readdirSync } from 'node:fs';
    import { runProgram } from '${projectRoot}src/cli/program.ts';
    const samples = [];
    process.stderr.write = (line) => {
      if (!/[05]0.h5/.test(line)) return;
      gc();
      const { rss, heapUsed, external } = process.memoryUsage();
      samples.push({ rss, held: heapUsed + external, files: readdirSync('/dev/fd').length });
    };
    process.stdout.write = () => {};
    process.exitCode = await runProgram(${JSON.stringify(run('--set', 'nsteps=500'))});
    delete process.stdout.write;
    console.log(JSON.stringify(samples));`;
  const child = spawn(
    process.execPath,
    [...withTsx, '--expose-gc', '--input-type=module', '-e', script],
    { cwd },
  );
  const { status, stdout } = await outcomeOf(child);
  expect(status).toBe(0);

  const samples = JSON.parse(stdout);
  expect(samples).toHaveLength(11);
  const [early, last] = [samples[2], samples[10]];
  console.log('At snapshots 100 and 500:', early, last);
  // The 400 snapshots in between hold 88 MB.
  expect(last.held - early.held).toBeLessThan(4e6);
  expect(last.rss - early.rss).toBeLessThan(20e6);
  expect(last.files).toBe(early.files);
});

test('a snapshot with datasets over 500 MB reads back exactly', async () => {
  const count = 21_500_000;
  const position = new Float64Array(3 * count);
  for (let k = 0; k < position.length; k++) position[k] = (k * Math.SQRT2) % 1;
  expect(position.byteLength).toBeGreaterThan(500e6);
  const mass = position.subarray(7, 7 + count);
  const gas = {
    ...tube([2, 2, 2]),
    count,
    id: consecutiveIds(count),
    position,
    velocity: position,
    mass,
    internalEnergy: mass,
  };

  const path = join(tempFolder(), 'large.h5');
  await writeSnapshot(path, gas);
  expect(statSync(path).size).toBeLessThan(1.01 * 72 * count);
  const found = await readParticles(path);
  const bytesOf = (array: ArrayBufferView) =>
    Buffer.from(array.buffer, array.byteOffset, array.byteLength);
  for (const field of ['id', 'position', 'velocity', 'mass', 'internalEnergy'] as const) {
    expect(bytesOf(found[field]!).equals(bytesOf(gas[field])), field).toBe(true);
  }
});
