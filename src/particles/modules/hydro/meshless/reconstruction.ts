/** The states on the two sides of a face, which lies half-way between its particles. */
import { isIsothermal } from '../../../../physics/gas.ts';
import { limiters } from '../../../../physics/limiters/index.ts';
import type { Side } from '../../../../physics/riemann/solver.ts';
import { apply, clamp, dot, scale } from '../../../../physics/vector.ts';
import type { Vector } from '../../../../physics/vector.ts';
import type { Pair } from '../../../base/particle.ts';
import type { HydroModel, HydroParticle } from '../scheme.ts';
import type { MeshlessParticle } from './particle.ts';

/**
 * One quantity on the left and on the right of the face, from its values at i and j and the changes
 * that their gradients predict over the whole distance between them.
 */
export function faceValues(
  { limiter }: Pick<HydroModel, 'limiter'>,
  left: number,
  right: number,
  slopeLeft: number,
  slopeRight: number,
): [number, number] {
  const jump = right - left;
  // By default a face may move by up to half the jump, either way (after Hopkins 2015).
  const limit = (slope: number): number =>
    limiter
      ? limiters[limiter].difference(2 * slope - jump, jump)
      : clamp(slope, -Math.abs(jump), Math.abs(jump));
  return [left + 0.5 * limit(slopeLeft), right - 0.5 * limit(slopeRight)];
}

/** The 1D Riemann problem along `normal`. `speeds` are the particles' along it, in the face's frame. */
export function faceStates(
  model: HydroModel,
  i: MeshlessParticle,
  { j, s }: Pair<MeshlessParticle>,
  normal: Vector,
  speeds: Vector,
): Side[] {
  const positive = (left: number, right: number, gradientI: Vector, gradientJ: Vector): Vector => {
    const [a, b] = faceValues(model, left, right, dot(gradientI, s), dot(gradientJ, s));
    return [Math.max(a, 0.25 * left), Math.max(b, 0.25 * right)];
  };
  const density = positive(i.density, j.density, i.densityGradient, j.densityGradient);
  // The gradients of an isothermal gas are limited apart, but its temperature must not change.
  const pressure = isIsothermal(model.gas)
    ? scale(i.soundSpeed ** 2, density)
    : positive(i.pressure, j.pressure, i.pressureGradient, j.pressureGradient);
  const [slopeI, slopeJ] = [i, j].map((p) => dot(apply(p.velocityGradient, s), normal));
  const velocity = faceValues(model, speeds[0], speeds[1], slopeI, slopeJ);
  return [0, 1].map((k) => ({ density: density[k], velocity: velocity[k], pressure: pressure[k] }));
}

/** The same with no reconstruction. */
export const particleStates = (i: HydroParticle, j: HydroParticle, speeds: Vector): Side[] =>
  [i, j].map(({ density, pressure }, k) => ({ density, velocity: speeds[k], pressure }));
