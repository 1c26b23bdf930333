/**
 * Has a release stop small runs midway, and then end them:
 * `npx tsx tools/stopped-runs.ts CHECKOUT FOLDER`, where CHECKOUT is that release, built. It needs
 * mpirun. Each run gets a folder with its checkpoint and totals as of the stop, and with end.h5 and
 * end-totals.csv as the release went on to write them. Like all fixtures, they are never written again.
 */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Api from '../src/index.ts';

interface Run {
  /** Particles or cells along each axis of the unit box. */
  counts: number[];
  /** Separated by spaces. */
  settings: string;
  /** With individual steps, this falls in mid-cycle. */
  stopAfter: number;
  ranks?: number;
  /** Adds to the gentle waves of `wavyGas`. */
  recipe?: Partial<Api.ParticleRecipe>;
  isHeld?(x: number): boolean;
}

const wave = (x: number): number => Math.sin(2 * Math.PI * x);
const tracers: Api.ParticleRecipe['tracers'] = {
  left: ([x]) => Number(x < 0.5),
  ripple: ([x, y = 0]) => 1 + wave(x + y) / 2,
};
/** Sound is four times as fast at x = 0 as far from it, so individual steps differ. */
const hotEnd = ([x]: number[]): number => 1 + 15 * Math.exp(-((x / 0.2) ** 2));

const runs: Record<string, Run> = {
  godunov: {
    counts: [32],
    settings: 'solver=GODUNOV nx=32 riemann=EXACT boundary=reflective src_const_acc_x=-1 tmax=0.3',
    stopAfter: 7,
  },
  waf: { counts: [10, 10], settings: 'solver=WAF nx=10 tmax=0.6', stopAfter: 5 },
  'muscl-2d': {
    counts: [10, 10],
    settings: 'solver=MUSCL nx=10 boundary_x=reflective,transmissive tmax=0.6',
    stopAfter: 5,
  },
  ...Object.fromEntries(
    ['pwconst', 'pwlin', 'waf'].map((name): [string, Run] => [
      `advection-${name}`,
      {
        counts: [32],
        settings: `solver=ADVECTION_${name} nx=32 tmax=0.4`,
        stopAfter: 7,
        recipe: { velocity: () => [1] },
      },
    ]),
  ),
  'mfv-steered': {
    counts: [8, 8],
    settings: 'solver=MFV particle_motion=steered tmax=0.3',
    stopAfter: 5,
    recipe: { tracers },
  },
  'mfv-ivanova': {
    counts: [8, 8],
    settings: 'solver=MESHLESS_IVANOVA particle_motion=fixed tmax=0.3',
    stopAfter: 5,
  },
  inflow: {
    counts: [48],
    settings:
      'timestep=individual boundary=inflow,transmissive inflow_density=1 inflow_speed=2 inflow_pressure=0.6 tmax=0.1',
    stopAfter: 28,
    recipe: { tracers, velocity: () => [2], internalEnergy: ([x]) => hotEnd([x - 0.5]) },
  },
  'double-3d': {
    counts: [5, 5, 5],
    settings: 'solver=MFM precision=double tmax=0.35',
    stopAfter: 3,
  },
  held: {
    counts: [48],
    settings: 'solver=SPHENIX tmax=0.08',
    stopAfter: 9,
    isHeld: (x) => x < 0.15,
  },
  'mpi-global': {
    counts: [8, 8],
    settings: 'solver=MFV tmax=0.3',
    stopAfter: 5,
    ranks: 2,
    recipe: { tracers },
  },
  'mpi-individual': {
    counts: [48],
    settings: 'solver=MFM timestep=individual boundary=reflective tmax=0.05',
    stopAfter: 9,
    ranks: 2,
    recipe: { tracers, internalEnergy: hotEnd },
  },
};

const [checkout, folder] = process.argv.slice(2);
if (!folder || existsSync(folder))
  throw new Error('Name a built checkout, and a folder that does not exist yet.');
const release: typeof Api = await import(pathToFileURL(join(checkout, 'dist/index.js')).href);

/** IDs run backwards and past 2⁵³, so that neither a row's number nor a float64 could stand for them. */
function wavyGas({ counts, recipe, isHeld }: Run): Api.Particles {
  const positions = counts.reduce<number[][]>(
    (points, n) =>
      Array.from({ length: n }, (_, k) => points.map((point) => [...point, (k + 0.5) / n])).flat(),
    [[]],
  );
  const gas = release.makeParticles({
    size: counts.map(() => 1),
    positions,
    mass: ([x, y = 0]) => (1 + wave(x + y + 0.1) / 5) / positions.length,
    velocity: (point) => point.map((x, axis) => 0.1 + wave(x + point[0] + 0.3 * axis) / 10),
    internalEnergy: ([x]) => 1 + wave(x + 0.2) / 5,
    ...recipe,
  });
  return {
    ...gas,
    id: gas.id.map((id) => 2n ** 60n - 3n * id),
    held: isHeld && Uint8Array.from(positions, ([x]) => Number(isHeld(x))),
    // A mesh solver takes its density from the file.
    density: gas.mass.map((mass) => mass * gas.count),
  };
}

/** Gives the last snapshot. All paths are relative, since a checkpoint records them. */
function hydro(cwd: string, ranks: number, args: string[]): string {
  const launcher = ranks > 1 ? ['mpirun', '-n', `${ranks}`] : [];
  const [program, ...rest] = [...launcher, process.execPath, resolve(checkout, 'bin/hydro.js')];
  const all = [...rest, ...args, '--threads', '1', '--json'];
  return JSON.parse(execFileSync(program, all, { cwd, encoding: 'utf8' })).snapshots.at(-1);
}

for (const [name, run] of Object.entries(runs)) {
  const { settings, stopAfter, ranks = 1 } = run;
  const cwd = mkdtempSync(join(tmpdir(), 'hydro-'));
  const keep = (from: string, to = from): void =>
    cpSync(resolve(cwd, from), join(folder, name, to), { recursive: true });
  const lines = ['basename=run', `nsteps=${stopAfter}`, ...settings.split(' ')];
  writeFileSync(join(cwd, 'params.txt'), lines.join('\n'));
  await release.writeSnapshot(join(cwd, 'ic.h5'), wavyGas(run));

  hydro(cwd, ranks, ['run', 'params.txt', 'ic.h5', '--out', '.']);
  for (const file of readdirSync(cwd)) if (/checkpoint|totals/.test(file)) keep(file);

  const last = hydro(cwd, ranks, ['resume', '.', '--set', 'nsteps=0']);
  keep('run-totals.csv', 'end-totals.csv');
  if (ranks === 1) keep(last, 'end.h5');
  else {
    for (let rank = 0; rank < ranks; rank++)
      keep(last.replace('.0.', `.${rank}.`), `end.${rank}.hdf5`);
  }
  rmSync(cwd, { recursive: true });
}
