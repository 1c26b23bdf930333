/**
 * The form that the SPH schemes with a Lagrangian share, with e the unit vector from j to i:
 *
 *     dv_i/dt = −Σ m_j (K_ij + K_ji + Π D) e,     du_i/dt = Σ m_j (K_ij + ½ Π D) w.
 */
import { scale } from '../../../../physics/vector.ts';
import type { Exchange, Pair } from '../../../base/particle.ts';
import type { HydroModel, HydroRates } from '../scheme.ts';
import { pairRates, recession } from './base.ts';
import type { Smoothed } from './density.ts';
import { constantAlpha, viscosity } from './viscosity.ts';

/** f_ij, where the volume comes from the density. */
export const gradHFactor = (i: Smoothed, j: Smoothed): number => 1 - i.gradH * (1 / j.mass);

/** K_ij of the density formulations. */
export const densityPush = (
  { smoothing }: HydroModel,
  i: Smoothed,
  j: Smoothed,
  r: number,
): number =>
  i.pressure * (1 / i.density) ** 2 * (gradHFactor(i, j) * smoothing.slope(r, i.inverseSupport));

/** Π D, with a constant α. */
export function plainViscosity(
  { smoothing }: HydroModel,
  i: Smoothed,
  pair: Pair<Smoothed>,
): number {
  const { j, r } = pair;
  const D = 0.5 * (smoothing.slope(r, i.inverseSupport) + smoothing.slope(r, j.inverseSupport));
  return viscosity(i, j, recession(i, pair), constantAlpha) * D;
}

/** `push` gives K; `conducted` is the heat that i gains, per m_j. */
export function lagrangianRates<P extends Smoothed>(
  i: P,
  pair: Pair<P>,
  push: (i: P, j: P, r: number) => number,
  viscous: number,
  conducted = 0,
): Exchange<HydroRates> {
  const { j, s, r, inverseR } = pair;
  const w = recession(i, pair);
  const [Kij, Kji] = [push(i, j, r) + 0.5 * viscous, push(j, i, r) + 0.5 * viscous];
  return pairRates(i, j, scale((Kij + Kji) * inverseR, s), Kij * w + conducted);
}
