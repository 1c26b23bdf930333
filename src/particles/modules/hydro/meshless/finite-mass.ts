/** Meshless finite mass (Hopkins 2015): each face rides with its contact, so no mass crosses it. */
import { alongAdiabat } from '../../../../physics/gas.ts';
import { narrow } from '../../../../physics/precision.ts';
import { exact } from '../../../../physics/riemann/exact.ts';
import { riemannSolvers } from '../../../../physics/riemann/index.ts';
import type { Side, Star } from '../../../../physics/riemann/solver.ts';
import { dot, scale, subtract } from '../../../../physics/vector.ts';
import { warnOfEvent } from '../../../base/culprits.ts';
import { roles } from '../../../base/particle.ts';
import { endsOfKind } from '../../../boundaries/ends.ts';
import { scalarField, type Values } from '../../../fields/field.ts';
import type { HydroModel, Scheme, SchemeEntry } from '../scheme.ts';
import { meshlessScheme, type FluxRule } from './base.ts';
import type { MeshlessParticle } from './particle.ts';
import { faceStates, particleStates } from './reconstruction.ts';

/**
 * How far a star pressure may be above P + ρv², v being the speed of approach. The first factor leaves
 * room for the acoustic term ½ρcv, which is at most γP/8 + ½ρv².
 */
const [firstCap, secondCap] = [1.3, 1.4];

const isBelow = ({ pressure, velocity }: Star, cap: number): boolean =>
  pressure <= cap && Number.isFinite(pressure + velocity);

/**
 * Faces pass heat from high pressure to low. At the bottom of a well that the particles do not
 * resolve, that cools the gas without end. No noise lowers P/ρ^γ by as much as this.
 */
const largestEntropyFall = 1e5;

const fields = {
  peakEntropy: scalarField({ stored: 'PeakEntropy', initial: 0, hasHistory: true }),
};
type WithEntropy = MeshlessParticle & Values<typeof fields>;

const collapseOf = (particle: string): string =>
  `the gas around ${particle} has lost nearly all its entropy and is collapsing, as too few ` +
  'particles resolve its pressure. Use more particles, a wider softening or solver = SPHENIX.';

function create(model: HydroModel): Scheme<WithEntropy> {
  const { gas } = model;
  const holdsGasUp = model.hasGravity && endsOfKind(model, 'reflective').length > 0;
  const findStar = riemannSolvers[model.riemann].star!;

  const fluxOf: FluxRule<MeshlessParticle> = (i, pair, normal, events) => {
    const { j, s, inverseR } = pair;
    const dv = subtract(j.velocity, i.velocity);
    const half = 0.5 * dot(dv, normal);
    const [left, right] = faceStates(model, i, pair, normal, [-half, half]);
    let star = findStar(gas, left, right);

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

    // An image's pressure is raised to hold the gas up. Were the face to yield to it, the wall would do work.
    const isWall = holdsGasUp && (i.role === roles.image || j.role === roles.image);
    const faceSpeed = dot(i.velocity, normal) + half + (isWall ? 0 : star.velocity);
    const { pressure } = star;
    return { flux: { energy: pressure * faceSpeed, momentum: scale(pressure, normal) }, pressure };
  };

  const base = meshlessScheme<WithEntropy>(model, fluxOf);
  if (!model.hasGravity || model.hasHeatSources) return base;
  return {
    ...base,
    fields: { ...base.fields, ...fields },
    events: [...base.events!, 'entropyLost'],
    warn: (run) =>
      warnOfEvent(run, 'entropyLost', (row) => run.particles.startDensity.at(row), collapseOf),
    endStep(i, { tally: { events } }) {
      const entropy = alongAdiabat(gas, narrow(i.start.energy), 1 / i.density);
      if (largestEntropyFall * entropy < i.peakEntropy && i.energyDebt <= 0)
        events.entropyLost += 1;
      i.peakEntropy = Math.max(i.peakEntropy, entropy);
    },
  };
}

export const finiteMass: SchemeEntry = {
  summary: 'Meshless finite mass: Riemann fluxes between particles of fixed mass',
  family: 'meshless',
  defaultKernel: 'CUBIC_SPLINE',
  needsStar: true,
  create,
};
