/** What is fixed for a whole run, and so compiled into it. */
import type { ParticleSettings } from '../../core/settings.ts';
import { kernels } from '../../physics/kernels/index.ts';
import type { Arithmetic } from '../fields/layout.ts';

/** What a module is created from, as plain data. These two members tell the others about it. */
export interface Options {
  hasGravity?: boolean;
  /** Whether anything but the flow may heat or cool the gas. */
  hasHeatSources?: boolean;
}

export interface Config extends Arithmetic {
  kernel: string;
  eta: number;
  boundaries: ParticleSettings['boundaries'];
  motion: ParticleSettings['particle_motion'];
  timestep: ParticleSettings['timestep'];
  /** Whether there are other ranks. */
  hasHalos: boolean;
  /** Whether any particle is held. */
  holds: boolean;
  /** Whether passes call the user's own functions, which keeps them to one thread. */
  callsHost: boolean;
  species: string;
  /** Of the species' modules that are switched on. */
  modules: Record<string, Options>;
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

export interface Model extends Config, Required<Options> {
  smoothing: Smoothing;
  /** Whether there are particles that are read but not advanced. */
  hasGhosts: boolean;
}

function smoothingOf({ kernel, dimension, eta }: Config): Smoothing {
  const { normalisation, supportRatioSquared, w, dw } = kernels[kernel].shape(dimension);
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

export const modelOf = (config: Config): Model => ({
  ...config,
  smoothing: smoothingOf(config),
  hasGhosts: config.hasHalos || config.boundaries.flat().includes('reflective'),
  hasGravity: Object.values(config.modules).some((options) => options.hasGravity === true),
  hasHeatSources: Object.values(config.modules).some((options) => options.hasHeatSources === true),
});
