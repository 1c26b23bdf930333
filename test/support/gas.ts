/** Small initial conditions for tests of files and runs. */
import { join } from 'node:path';
import type { Particles } from '../../src/core/state.ts';
import { readState, writeSnapshot } from '../../src/io/formats.ts';
import { makeParticles, type ParticleRecipe } from '../../src/simulation/particles.ts';
import { tempFolder } from './folders.ts';

/** Cell centres of a lattice with these counts per axis, in a box of these sides. */
export function lattice(counts: number[], size = counts.map(() => 1)): number[][] {
  return counts.reduce<number[][]>(
    (points, n, axis) =>
      Array.from({ length: n }, (_, k) =>
        points.map((point) => [...point, ((k + 0.5) / n) * size[axis]]),
      ).flat(),
    [[]],
  );
}

/** A lattice in the unit box, of density 1, with a hotter left half that moves. */
export function tube(counts = [64], changes: Partial<ParticleRecipe> = {}): Particles {
  const positions = lattice(counts, changes.size && [...changes.size]);
  return makeParticles({
    size: counts.map(() => 1),
    positions,
    mass: 1 / positions.length,
    velocity: ([x]) => [x < 0.5 ? 0.25 : 0],
    internalEnergy: changes.pressure === undefined ? ([x]) => (x < 0.5 ? 2 : 0.5) : undefined,
    ...changes,
  });
}

/** A temporary folder with `params.txt` and `ic.h5`, and the arguments that run them into `out`. */
export async function runnable(parameters: string, gas = tube()) {
  const cwd = tempFolder({ 'params.txt': `basename = s\n${parameters}\n` });
  await writeSnapshot(join(cwd, 'ic.h5'), gas);
  const inOut = (name: string) => join(cwd, 'out', name);
  const run = (...more: string[]) => [
    'run',
    'params.txt',
    'ic.h5',
    '--out',
    'out',
    '--threads',
    '1',
    ...more,
  ];
  return { cwd, inOut, run };
}

export const readParticles = async (...args: Parameters<typeof readState>) =>
  (await readState(...args)) as Particles;

/** Collects warnings: pass `warn`, read `warnings`. */
export function listener() {
  const warnings: string[] = [];
  return { warnings, warn: (message: string) => void warnings.push(message) };
}
