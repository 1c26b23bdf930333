/** Whether equal masses or equal spacing give a density better, and what is still amiss. */
import type { Particles } from '../../core/state.ts';
import type { Platform } from '../../engine/platform.ts';
import { densityMisfit, factorOf, type Misfit } from './density-misfit.ts';
import type { PlacementChoices } from './options.ts';

type Equal = PlacementChoices['equal'];

/** Equal masses suit the solvers best, so they are kept unless equal spacing fits this much better. */
const preferenceForMass = 1.05;
/** A density that is off by more than this factor draws a warning. */
const largestQuietFactor = 1.1;

export interface Trial {
  equal: Equal;
  particles: Particles;
  misfit: Misfit;
}

const totalMass = ({ mass }: Particles): number => mass.reduce((total, each) => total + each, 0);

/** `byMass` has sampled the density more finely, if it was tried. */
async function warningFor(
  { equal, particles, misfit }: Trial,
  platform: Platform,
  byMass?: Trial,
): Promise<string | undefined> {
  const massRatio = byMass ? totalMass(particles) / totalMass(byMass.particles) : 1;
  if (factorOf(massRatio) > largestQuietFactor) {
    return `The particles hold ${massRatio.toPrecision(3)} times the mass asked for, as the density changes too fast between them. Raise n.`;
  }
  if (misfit.factor === Infinity) return `The solver ${misfit.finding}`;
  if (misfit.factor > largestQuietFactor) {
    const cause =
      equal === 'mass'
        ? "Equal masses cannot follow a steep profile, for which equal: 'spacing' is better, and a"
        : 'A';
    return `The solver ${misfit.finding} ${cause} kernel at the edge of a vacuum is half empty.`;
  }
  if (equal === 'mass') return undefined;
  // SPH sums its neighbours' masses, where the meshless schemes only count them.
  const smoothed = await densityMisfit(particles, platform, 'SPH');
  if (smoothed.factor <= largestQuietFactor) return undefined;
  return `An SPH solver ${smoothed.finding} The density changes there within a kernel: raise n, smooth any jump, or use a meshless solver.`;
}

/** Tries the `given` choice alone, if there is one. */
export async function chooseEqual(
  build: (equal: Equal) => Promise<Particles>,
  given: Equal | undefined,
  platform: Platform,
): Promise<Trial & { warning?: string }> {
  async function attempt(equal: Equal): Promise<Trial> {
    const particles = await build(equal);
    return { equal, particles, misfit: await densityMisfit(particles, platform) };
  }
  const first = await attempt(given ?? 'mass');
  if (given || first.misfit.factor <= preferenceForMass) {
    return { ...first, warning: await warningFor(first, platform) };
  }
  const second = await attempt('spacing');
  const best = preferenceForMass * second.misfit.factor < first.misfit.factor ? second : first;
  return { ...best, warning: await warningFor(best, platform, first) };
}
