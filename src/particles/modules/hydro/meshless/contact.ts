/** What the schemes share whose faces ride with their contacts. */
import { alongAdiabat } from '../../../../physics/gas.ts';
import { narrow } from '../../../../physics/precision.ts';
import { exact } from '../../../../physics/riemann/exact.ts';
import { riemannSolvers } from '../../../../physics/riemann/index.ts';
import type { Side, Star } from '../../../../physics/riemann/solver.ts';
import { dot, subtract } from '../../../../physics/vector.ts';
import { warnOfEvent } from '../../../base/culprits.ts';
import type { Run } from '../../../base/module.ts';
import { roles, type Pair, type Particle } from '../../../base/particle.ts';
import type { Events } from '../../../base/tables.ts';
import { endsOfKind } from '../../../boundaries/ends.ts';
import { scalarField, type Values } from '../../../fields/field.ts';
import type { HydroModel, HydroParticle, Scheme } from '../scheme.ts';
import { particleStates } from './reconstruction.ts';

/**
 * How far a star pressure may be above P + ρv², v being the speed of approach. The first factor leaves
 * room for the acoustic term ½ρcv, which is at most γP/8 + ½ρv².
 */
const [firstCap, secondCap] = [1.3, 1.4];

const isBelow = ({ pressure, velocity }: Star, cap: number): boolean =>
  pressure <= cap && Number.isFinite(pressure + velocity);

/** The contact between two sides. `half` is half the particles' own jump in velocity along the normal. */
export function safeStar(
  { gas, riemann }: HydroModel,
  i: HydroParticle,
  { j, s, inverseR }: Pair<HydroParticle>,
  half: number,
  [left, right]: Side[],
  events: Events,
): Star {
  let star = riemannSolvers[riemann].star!(gas, left, right);
  const dv = subtract(j.velocity, i.velocity);
  const approach = Math.min(0, 2 * half, dot(dv, s) * inverseR);
  const cap = firstCap * Math.max(...[i, j].map((p) => p.pressure + p.density * approach ** 2));
  // No pressure may mean a vacuum, or only a poor estimate.
  let trusted = isBelow(star, cap) && (star.pressure > 0 || cap === 0);

  // The exact solver; then without reconstruction; then also without the velocities.
  const fallBack = (attempt: number): void => {
    const speed = attempt === 2 ? half : 0;
    const sides: Side[] = attempt === 1 ? [left, right] : particleStates(i, j, [-speed, speed]);
    star = exact.star(gas, sides[0], sides[1]);
    trusted = isBelow(star, attempt === 1 ? secondCap * cap : Infinity);
    events.exactSolver += attempt === 1 ? 1 : 0;
    events.firstOrder += attempt === 2 ? 1 : 0;
    events.facesAtRest += attempt === 3 ? 1 : 0;
  };
  if (!trusted) for (let attempt = 1; !trusted && attempt <= 3; attempt++) fallBack(attempt);
  return star;
}

/** An image's pressure is raised to hold the gas up. Were the face to yield to it, the wall would do work. */
export const isAtLoadedWall = (model: HydroModel, i: Particle, j: Particle): boolean =>
  model.hasGravity &&
  endsOfKind(model, 'reflective').length > 0 &&
  (i.role === roles.image || j.role === roles.image);

/**
 * Faces pass heat from high pressure to low. At the bottom of a well that the particles do not
 * resolve, that cools the gas without end. No noise lowers P/ρ^γ by as much as this.
 */
const largestEntropyFall = 1e5;

const fields = {
  peakEntropy: scalarField({ stored: 'PeakEntropy', initial: 0, hasHistory: true }),
};

const collapseOf = (particle: string): string =>
  `the gas around ${particle} has lost nearly all its entropy and is collapsing, as too few ` +
  'particles resolve its pressure. Use more particles, a wider softening or solver = SPHENIX.';

export function withEntropyWatch<P extends HydroParticle>(
  model: HydroModel,
  base: Scheme<P>,
): Scheme<P> {
  if (!model.hasGravity || model.hasHeatSources) return base;
  return {
    ...base,
    fields: { ...base.fields, ...fields },
    events: [...base.events!, 'entropyLost'],
    warn: (run: Run<HydroParticle>) =>
      warnOfEvent(run, 'entropyLost', (row) => run.particles.startDensity.at(row), collapseOf),
    endStep(i: P & Values<typeof fields>, step, context) {
      base.endStep?.(i, step, context);
      const { events } = step.tally;
      const entropy = alongAdiabat(model.gas, narrow(i.start.energy), 1 / i.density);
      if (largestEntropyFall * entropy < i.peakEntropy && i.energyDebt <= 0)
        events.entropyLost += 1;
      i.peakEntropy = Math.max(i.peakEntropy, entropy);
    },
  };
}
