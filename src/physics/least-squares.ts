/** Gradients that are exact for linear fields, however the neighbours lie. */
import { frobeniusNorm, invertSymmetric, scale, symmetric, zeroMatrix } from './vector.ts';
import type { Matrix } from './vector.ts';

/** The κ from which the meshless schemes do not trust a matrix. */
export const worstCondition = 100;

export interface Inverted {
  /** B = M⁻¹, or zero if M is ill-conditioned. */
  inverse: Matrix;
  /** κ: 1 if the neighbours lie evenly round the particle, infinite if they all lie in a plane. */
  condition: number;
  usable: boolean;
}

/** Inverts M = Σ weight · s ⊗ s. `unit` is about 1/M, and keeps the determinant in range. */
export function invertMoments(moments: Matrix, unit: number, limit: number): Inverted {
  const scaled = symmetric(moments).map((row) => scale(unit, row));
  const inverse = invertSymmetric(scaled);
  const condition = (frobeniusNorm(scaled) * frobeniusNorm(inverse)) / moments.length;
  const usable = condition < limit;
  return {
    inverse: usable ? inverse.map((row) => scale(unit, row)) : zeroMatrix(moments.length),
    condition,
    usable,
  };
}
