/** What is fixed for a whole run, and so compiled into it. */
import type { ParticleSettings } from '../core/settings.ts';
import type { Gas } from '../physics/gas.ts';
import type { Kernel } from '../physics/kernels/kernel.ts';
import type { SourceBox } from '../physics/sources/source.ts';
import type { Splitting } from '../physics/sources/update.ts';
import type { Vector } from '../physics/vector.ts';
import type { Units } from './units.ts';

export interface SourceConfig {
  names: readonly string[];
  values: Readonly<Record<string, number>>;
  /** In the user's units: the box, and where internal positions start from. */
  box: SourceBox;
  origin: Vector;
  hasCustom: boolean;
  integrator: string;
  splitting: Splitting;
  units: Units;
}

export interface Config {
  dimension: number;
  precision: 'mixed' | 'double';
  scheme: string;
  kernel: string;
  eta: number;
  gas: Gas;
  riemann: string;
  limiter?: string;
  faces: string;
  motion: ParticleSettings['particle_motion'];
  coldFlow: { gravity: number; kinetic: number };
  individualSteps: boolean;
  boundaries: ParticleSettings['boundaries'];
  /** Whether there are particles that are read but not advanced. */
  ghosts: boolean;
  /** Whether some of those are other ranks' particles. */
  halos: boolean;
  /** Whether any particle is held. */
  holds: boolean;
  tracerCount: number;
  outputFields?: readonly string[];
  sources?: SourceConfig;
}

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

export interface Model extends Config {
  /** How the numbers of pair arithmetic are stored. */
  real: 'single' | 'double';
  smoothing: Smoothing;
  hasGravity: boolean;
  /** Whether anything but the flow may heat or cool the gas. */
  hasHeatSources: boolean;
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
