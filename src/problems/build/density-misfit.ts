/** How far the density that a solver's kernel finds is from the nominal one. */
import { InputError } from '../../core/errors.ts';
import type { Particles } from '../../core/state.ts';
import type { Platform } from '../../engine/platform.ts';
import { shortNumber } from '../../simulation/messages.ts';
import { Simulation } from '../../simulation/simulation.ts';

/** The ratio or its inverse, whichever is above 1. */
export const factorOf = (ratio: number): number => Math.max(ratio, 1 / ratio);

export interface Misfit {
  /** Of the found density over the nominal one, at the worst particle. Infinite if none was found. */
  factor: number;
  /** The end of a sentence that starts with the solver. */
  finding: string;
}

/** Between walls, which unlike periodic ends put no jump into a profile. */
async function kernelDensity(
  particles: Particles,
  platform: Platform,
  solver: string,
): Promise<Float64Array> {
  const atRest = { ...particles, velocity: new Float64Array(particles.velocity.length) };
  const simulation = await Simulation.create(
    atRest,
    { solver, boundary: 'reflective', eos: 'isothermal', sound_speed: 1 },
    { platform, source: 'the gas' },
  );
  try {
    return simulation.state().density!;
  } finally {
    simulation.close();
  }
}

/** By default as the meshless solvers count it. MFC would take the nominal densities themselves. */
export async function densityMisfit(
  particles: Particles,
  platform: Platform,
  solver = 'MFM',
): Promise<Misfit> {
  let found: Float64Array;
  try {
    found = await kernelDensity(particles, platform, solver);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { factor: Infinity, finding: `cannot check the density of ${error.message}` };
  }
  const ratios = found.map((density, i) => density / particles.density![i]);
  const worst = ratios.reduce(
    (most, ratio, i) => (factorOf(ratio) > factorOf(ratios[most]) ? i : most),
    0,
  );
  const position = particles.position.subarray(3 * worst, 3 * worst + particles.dimension);
  return {
    factor: factorOf(ratios[worst]),
    finding:
      `finds ${ratios[worst].toPrecision(3)} times the density asked for ` +
      `at (${Array.from(position, shortNumber).join(', ')}).`,
  };
}
