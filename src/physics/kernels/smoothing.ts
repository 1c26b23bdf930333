import type { Kernel } from './kernel.ts';

/** A kernel in the run's dimension. H is the support radius, and always enters as 1/H. */
export interface Smoothing {
  /** Γ = H / h */
  supportRatio: number;
  /** The value of Σ w(r/H) that a particle's H is solved for. */
  targetWeight: number;
  w(q: number): number;
  dw(q: number): number;
  /** W = peak · w(r/H) */
  peak(inverseSupport: number): number;
  value(r: number, inverseSupport: number): number;
  /** ∂W/∂r */
  slope(r: number, inverseSupport: number): number;
}

export function smoothingOf(kernel: Kernel, dimension: number, eta: number): Smoothing {
  const { normalisation, supportRatioSquared, w, dw } = kernel.shape(dimension);
  const supportRatio = Math.sqrt(supportRatioSquared);
  const peak = (inverseSupport: number): number => normalisation * inverseSupport ** dimension;
  return {
    supportRatio,
    targetWeight: (supportRatio * eta) ** dimension / normalisation,
    w,
    dw,
    peak,
    value: (r, inverseSupport) => peak(inverseSupport) * w(r * inverseSupport),
    slope: (r, inverseSupport) => peak(inverseSupport) * inverseSupport * dw(r * inverseSupport),
  };
}
