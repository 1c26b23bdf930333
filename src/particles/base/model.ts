/** What is fixed for a whole run, and so compiled into it. */
import type { ParticleSettings } from '../../core/settings.ts';
import { kernels } from '../../physics/kernels/index.ts';
import { smoothingOf, type Smoothing } from '../../physics/kernels/smoothing.ts';
import type { Arithmetic } from '../fields/layout.ts';

/** What a module is created from, as plain data. These members tell the others about it. */
export interface Options {
  hasGravity?: boolean;
  /** Whether each particle acts on all others, so that none can be left where it fell asleep. */
  hasSelfGravity?: boolean;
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

export interface Model extends Config, Required<Options> {
  smoothing: Smoothing;
  /** Whether there are particles that are read but not advanced. */
  hasGhosts: boolean;
}

export const modelOf = (config: Config): Model => ({
  ...config,
  smoothing: smoothingOf(kernels[config.kernel], config.dimension, config.eta),
  hasGhosts: config.hasHalos || config.boundaries.flat().includes('reflective'),
  hasGravity: Object.values(config.modules).some((options) => options.hasGravity === true),
  hasSelfGravity: Object.values(config.modules).some((options) => options.hasSelfGravity === true),
  hasHeatSources: Object.values(config.modules).some((options) => options.hasHeatSources === true),
});
