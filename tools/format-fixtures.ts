/**
 * Writes a small snapshot and checkpoint of each kind of run into a new folder, such as
 * test/fixtures/format-2: `npx tsx tools/format-fixtures.ts FOLDER`. The fixtures of a released format
 * stand for users' files, so they are never written again.
 */
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runProgram } from '../src/cli/program.ts';
import { makeParticles, writeSnapshot } from '../src/index.ts';

const runs: Record<string, string[]> = {
  mfm: ['solver=MFM', 'boundary=reflective', 'src_const_acc_x=-1'],
  sphenix: ['solver=SPHENIX', 'timestep=individual'],
  muscl: ['solver=MUSCL'],
};

const folder = process.argv[2];
if (!folder || existsSync(folder)) throw new Error('Name a folder that does not exist yet.');
mkdirSync(folder, { recursive: true });

const count = 32;
const [parameterPath, icPath] = ['params.txt', 'ic.h5'].map((name) => join(folder, name));
writeFileSync(parameterPath, 'tmax = 0.05\n');
const particles = makeParticles({
  size: [1],
  positions: Array.from({ length: count }, (_, k) => [(k + 0.5) / count]),
  mass: 1 / count,
  internalEnergy: ([x]) => (x < 0.5 ? 2 : 0.5),
  tracers: { left: ([x]) => Number(x < 0.5) },
});
// A mesh solver takes its density from the file.
await writeSnapshot(icPath, { ...particles, density: new Float64Array(count).fill(1) });

for (const [name, settings] of Object.entries(runs)) {
  const overrides = [`basename=${name}`, ...settings].flatMap((setting) => ['--set', setting]);
  const status = await runProgram(['run', parameterPath, icPath, '--out', folder, ...overrides]);
  if (status !== 0) throw new Error(`The run ${name} failed.`);
  rmSync(join(folder, `${name}-0000.h5`));
}
for (const path of [parameterPath, icPath]) rmSync(path);
