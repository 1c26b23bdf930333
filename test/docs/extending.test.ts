/** Applies docs/extending.md to a copy of the source, and uses what it adds. */
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { makeParticles, writeSnapshot } from '../../src/index.ts';
import { hydroJson, projectRoot, withTsx } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { readParticles } from '../support/gas.ts';
import { differenceOf, needMpi } from '../support/mpi.ts';
import { largestGap, mean } from '../particles/support.ts';

const page = readFileSync(join(projectRoot, 'docs/extending.md'), 'utf8');
const blocks = [...page.matchAll(/^```(ts|diff) (\S+)\n(.*?)^```/gms)];
const copy = mkdtempSync(join(tmpdir(), 'hydro-extended-'));

/** Each line that starts with + goes after the line shown before it. */
function patched(text, diff) {
  const lines = text.split('\n');
  let at;
  for (const line of diff.trimEnd().split('\n')) {
    if (line[0] === '+') lines.splice(++at, 0, line.slice(1));
    else expect((at = lines.indexOf(line.slice(1))), line).toBeGreaterThanOrEqual(0);
  }
  return lines.join('\n');
}

beforeAll(() => {
  for (const name of ['src', 'package.json', 'tsconfig.json']) {
    cpSync(join(projectRoot, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(projectRoot, 'node_modules'), join(copy, 'node_modules'), 'junction');
  for (const [, kind, name, text] of blocks) {
    const path = join(copy, name);
    writeFileSync(path, kind === 'ts' ? text : patched(readFileSync(path, 'utf8'), text));
  }
});
afterAll(() => rmSync(copy, { recursive: true }));

/** `hydro ...args --json` of the copy. Gives what it printed. */
async function extended(args, cwd) {
  const { runProgram } = await import(join(copy, 'src/cli/program.ts'));
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    vi.spyOn(process[name], 'write').mockImplementation((text) => Boolean((printed[name] += text)));
  }
  const home = process.cwd();
  process.chdir(cwd);
  try {
    expect(await runProgram([...args, '--json']), printed.stderr).toBe(0);
  } finally {
    process.chdir(home);
    vi.restoreAllMocks();
  }
  return { ...JSON.parse(printed.stdout), stderr: printed.stderr };
}

test('each example is one file and one line with its import, and has no type error', () => {
  expect(blocks.map(([, kind]) => kind)).toEqual(Array(4).fill(['ts', 'diff']).flat());
  for (const [, kind, , text] of blocks)
    if (kind === 'diff') expect(text.match(/^\+/gm)).toHaveLength(2);
  const tsc = join(projectRoot, 'node_modules/typescript/bin/tsc');
  expect(execFileSync(process.execPath, [tsc, '--noEmit'], { cwd: copy, encoding: 'utf8' })).toBe(
    '',
  );
}, 120_000);

describe('the isotope', () => {
  const count = 200;
  const shareAt = (x) => 0.5 + 0.4 * Math.sin(2 * Math.PI * x);
  const positions = Array.from({ length: count }, (_, k) => [(k + 0.5) / count]);
  const stream = (withIsotope = true) => ({
    ...makeParticles({
      size: [1],
      positions,
      mass: 1 / count,
      internalEnergy: 1,
      velocity: () => [1],
    }),
    extras: withIsotope
      ? { Isotope: { values: Float64Array.from(positions, ([x]) => shareAt(x)), shape: [] } }
      : undefined,
  });
  async function folderWith(parameters, withIsotope = true) {
    const cwd = tempFolder({ p: `tmax = 0.1\nbasename = r\n${parameters}` });
    await writeSnapshot(join(cwd, 'ic.h5'), stream(withIsotope));
    return cwd;
  }
  const isotopeIn = async (cwd, name) =>
    (await readParticles(join(cwd, name))).extras.Isotope.values;
  const pastFixed = 'half_life = 0.05\nsolver = MFV\nparticle_motion = fixed\nprecision = double';

  test.for(['MFM\ntimestep = individual', 'SPHENIX'])(
    'stays with its particle and decays: %j',
    async (solver) => {
      const cwd = await folderWith(`half_life = 0.05\nsolver = ${solver}`);
      const { stderr } = await extended(['run', 'p', 'ic.h5'], cwd);
      expect(stderr).not.toMatch(/warning/);
      const exact = positions.map(([x]) => shareAt(x) / 4);
      expect(largestGap(await isotopeIn(cwd, 'r-0001.h5'), exact)).toBeLessThan(1e-12);
    },
  );

  test('flows past fixed particles, and goes on from a checkpoint bit for bit', async () => {
    const [whole, halted] = [
      await folderWith(pastFixed),
      await folderWith(`${pastFixed}\nnsteps = 20`),
    ];
    await extended(['run', 'p', 'ic.h5'], whole);
    const values = await isotopeIn(whole, 'r-0001.h5');
    // Left where it was, it would be off by 0.06. Upwind, it spreads by about π² Δx t of its amplitude.
    expect(
      largestGap(
        values,
        positions.map(([x]) => shareAt(x - 0.1) / 4),
      ),
    ).toBeLessThan(0.003);
    expect(mean(values)).toBeCloseTo(0.5 / 4, 12);

    await extended(['run', 'p', 'ic.h5'], halted);
    await extended(['resume', '.', '--set', 'nsteps=0'], halted);
    expect(await isotopeIn(halted, 'r-0002.h5')).toEqual(values);
  });

  test('has a total, with what has decayed kept apart', async () => {
    const { createSimulation } = await import(join(copy, 'src/index.ts'));
    const parameters = {
      half_life: 0.05,
      solver: 'MFV',
      particle_motion: 'fixed',
      precision: 'double',
    };
    const simulation = await createSimulation(stream(), parameters, { threads: 1 });
    simulation.advanceTo(0.1);
    const { total, booked } = simulation.totals().further.isotope;
    expect(total[0]).toBeCloseTo(0.5 / 4, 12);
    expect(total[0] - booked[0]).toBeCloseTo(0.5, 12);
  });

  test('is refused if a particle has no finite value', async () => {
    const { createSimulation } = await import(join(copy, 'src/index.ts'));
    const gas = stream();
    gas.extras.Isotope.values[6] = NaN;
    await expect(createSimulation(gas, { half_life: 1 })).rejects.toThrow(/ID 7 has Isotope = NaN/);
  });

  test('starts from its initial value in a checkpoint from before it existed', async () => {
    const cwd = await folderWith('solver = MFV\ntimestep = individual', false);
    await hydroJson(['run', 'p', 'ic.h5'], { cwd });
    await extended(['resume', '.', '--set', 'tmax=0.15'], cwd);
    expect((await readParticles(join(cwd, 'r-0002.h5'))).extras).toBeUndefined();
    await extended(['resume', '.', '--set', 'tmax=0.2', '--set', 'half_life=0.05'], cwd);
    expect(largestGap(await isotopeIn(cwd, 'r-0003.h5'), 0.5)).toBeLessThan(1e-6);
  });

  test('crosses from rank to rank', { timeout: 120_000 }, async (context) => {
    const launch = needMpi(context);
    const [one, two] = [await folderWith(pastFixed), await folderWith(pastFixed)];
    await extended(['run', 'p', 'ic.h5'], one);
    const command = [process.execPath, ...withTsx, join(copy, 'src/cli/main.ts')];
    const { status, stderr } = await launch(2, [...command, 'run', 'p', 'ic.h5'], { cwd: two });
    expect(status, stderr).toBe(0);
    expect(await differenceOf(join(one, 'r-0001.h5'), join(two, 'r-0001.h5'))).toBeLessThan(1e-12);
  });
});

test.for(['MFM', 'MUSCL'])(
  "the Riemann solver runs Sod's tube in %s about as HLLC does",
  async (solver) => {
    const cwd = tempFolder();
    await extended(['ic', 'sod', '--n', '200', '-o', 'ic.h5', '--params', 'p'], cwd);
    const errorWith = async (riemann) => {
      const choices = [`solver=${solver}`, `riemann=${riemann}`, `basename=${riemann}`];
      const { snapshots } = await extended(
        ['run', 'p', 'ic.h5', ...choices.flatMap((each) => ['--set', each])],
        cwd,
      );
      return (await extended(['compare', snapshots.at(-1)], cwd)).l1.density;
    };
    const [own, usual] = [await errorWith('DUKOWICZ'), await errorWith('HLLC')];
    expect(own).not.toBe(usual);
    expect(own / usual).toBeLessThan(1.2);
  },
);

test('in the well of the source, a cloud swings to the other side in half a period', async () => {
  const cwd = tempFolder({ p: `tmax = ${Math.PI / 4}\nboundary = open\nsrc_spring_frequency = 4` });
  const positions = Array.from({ length: 40 }, (_, k) => [0.6 + (k + 0.5) / 200]);
  await writeSnapshot(
    join(cwd, 'ic.h5'),
    makeParticles({ size: [1], positions, mass: 0.01, internalEnergy: 0.05 }),
  );
  const { snapshots, drift } = await extended(['run', 'p', 'ic.h5'], cwd);
  const { position } = await readParticles(join(cwd, snapshots.at(-1)));
  expect(mean(position.filter((_, k) => k % 3 === 0))).toBeCloseTo(0.3, 3);
  expect(drift.energy).toBeLessThan(1e-4);
});

test('the problem is set up, run and compared with its solution', async () => {
  const cwd = tempFolder();
  await extended(['ic', 'entropy-wave', '-o', 'ic.h5', '--params', 'p'], cwd);
  const { snapshots } = await extended(['run', 'p', 'ic.h5'], cwd);
  // A wave that had stayed where it was would be off by 0.18.
  expect((await extended(['compare', snapshots.at(-1)], cwd)).l1.density).toBeLessThan(0.002);
});
