/** What a mesh run is set up with, and the combinations that cannot work. */
import type { SolverSettings } from '../core/settings.ts';
import type { Limiter } from '../physics/limiters/limiter.ts';
import { limiters } from '../physics/limiters/index.ts';
import { reconstructions } from '../physics/reconstructions/index.ts';
import type { Reconstruction } from '../physics/reconstructions/reconstruction.ts';
import { riemannSolvers } from '../physics/riemann/index.ts';
import { meshSchemes } from './schemes.ts';

export interface MeshSettings extends SolverSettings {
  /** Widens the HLL fan around a slowly moving shock. */
  wave_speed_floor: boolean;
  /** The strength of Harten's artificial compression, from 0 (off) to 1. */
  compression: number;
}

/** What `limiter` may name on a mesh. */
export const meshLimiters: Record<string, Limiter | Reconstruction> = {
  ...limiters,
  ...reconstructions,
};

export const defaultLimiter = 'VANLEER';

type Choices = Pick<
  MeshSettings,
  'solver' | 'riemann' | 'limiter' | 'eos' | 'wave_speed_floor' | 'compression'
>;

/** The key at fault and the reason, if the choices cannot work together. */
export function conflictIn(choices: Choices): { key: keyof Choices; reason: string } | undefined {
  const { solver, riemann, limiter = defaultLimiter, eos } = choices;
  const scheme = meshSchemes[solver];
  if (scheme.needsWaves && !riemannSolvers[riemann].waves) {
    const able = Object.keys(riemannSolvers).filter((name) => riemannSolvers[name].waves);
    return {
      key: 'riemann',
      reason: `${solver} weights the fluxes between three waves, which ${riemann} does not give. Use one of ${able.join(', ')}, or solver = MUSCL.`,
    };
  }
  if (scheme.limits === 'faces' && limiter in reconstructions) {
    return {
      key: 'limiter',
      reason: `${limiter} builds a profile in each cell, and ${solver} has none. Use it with MUSCL or ADVECTION_PWLIN.`,
    };
  }
  if (choices.wave_speed_floor && (scheme.needsWaves || riemann !== 'HLL')) {
    return {
      key: 'wave_speed_floor',
      reason:
        'wave_speed_floor widens the fan of the HLL flux: set riemann = HLL, with GODUNOV or MUSCL.',
    };
  }
  if (choices.compression > 0 && eos === 'isothermal') {
    return {
      key: 'compression',
      reason: 'compression sharpens contacts, and an isothermal gas has none.',
    };
  }
  return undefined;
}
