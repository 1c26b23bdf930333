/** Meshless finite mass (Hopkins 2015): each face rides with its contact, so no mass crosses it. */
import { field } from '../../engine/layout.ts';
import { alongAdiabat } from '../../physics/gas.ts';
import { narrow } from '../../physics/precision.ts';
import { exact } from '../../physics/riemann/exact.ts';
import { riemannSolvers } from '../../physics/riemann/index.ts';
import type { Side, Star } from '../../physics/riemann/solver.ts';
import { dot, scale, subtract } from '../../physics/vector.ts';
import { endsOfKind } from '../boundaries/ends.ts';
import type { Model } from '../model.ts';
import { roles } from '../particle.ts';
import type { Scheme, SchemeEntry } from '../scheme.ts';
import { meshlessScheme } from './base.ts';
import type { FluxRule } from './base.ts';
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

interface WithEntropy extends MeshlessParticle {
  peakEntropy: number;
}

function create(model: Model): Scheme<WithEntropy> {
  const { gas } = model;
  const holdsGasUp = model.hasGravity && endsOfKind(model, 'reflective').length > 0;
  const findStar = riemannSolvers[model.riemann].star!;

  const fluxOf: FluxRule<MeshlessParticle> = (i, pair, normal, tally) => {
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
      tally.exactSolver += attempt === 1 ? 1 : 0;
      tally.firstOrder += attempt === 2 ? 1 : 0;
      tally.facesAtRest += attempt === 3 ? 1 : 0;
    };
    if (!trusted) for (let attempt = 1; !trusted && attempt <= 3; attempt++) fallBack(attempt);

    // A ghost's pressure is raised to hold the gas up. Were the face to yield to it, the wall would do work.
    const isWall = holdsGasUp && (i.role === roles.ghost || j.role === roles.ghost);
    const faceSpeed = dot(i.velocity, normal) + half + (isWall ? 0 : star.velocity);
    return { flux: scale(star.pressure, [faceSpeed, ...normal]), pressure: star.pressure };
  };

  const base = meshlessScheme<WithEntropy>(model, fluxOf, {});
  if (!model.hasGravity || model.hasHeatSources) return base;
  return {
    ...base,
    own: { ...base.own, peakEntropy: field(model.real) },
    initial: { peakEntropy: 0 },
    events: [...base.events, 'entropyLost'],
    finish(i, tally) {
      const entropy = alongAdiabat(gas, narrow(i.startEnergy), 1 / i.density);
      if (largestEntropyFall * entropy < i.peakEntropy && i.energyDebt <= 0) tally.entropyLost += 1;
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
