/** From a run's settings to the program that the engine compiles. */
import { sourceBoxOf } from '../core/settings.ts';
import type { Program } from '../engine/program.ts';
import { chooseSources } from '../physics/sources/chosen.ts';
import { answeringPasses } from '../physics/sources/custom.ts';
import { gasDynamics } from './equations.ts';
import type { Grid } from './grid.ts';
import type { MeshConfig } from './passes/context.ts';
import { meshSchemes } from './schemes.ts';
import { defaultLimiter, type MeshSettings } from './settings.ts';
import { meshTables } from './tables.ts';

export function meshProgram(
  { dimension, box }: Grid,
  settings: MeshSettings,
): Program & { config: MeshConfig } {
  const { solver, riemann, limiter = defaultLimiter, precision, customSources } = settings;
  const hasSources =
    meshSchemes[solver].equations === gasDynamics &&
    settings.sources.length + customSources.length > 0;
  const sources = {
    ...chooseSources(
      settings.sources,
      settings.sourceValues,
      sourceBoxOf(box, settings.boundaries),
    ),
    integrator: settings.integrator,
    splitting: settings.splitting,
  };
  const ends = settings.boundaries.flat();
  return {
    module: 'mesh/passes/index',
    precision,
    tables: meshTables(dimension, precision),
    host: customSources.map((source) => ({
      results: 1 + dimension,
      call: answeringPasses(source),
    })),
    config: {
      dimension,
      solver,
      riemann,
      limiter,
      waveSpeedFloor: settings.wave_speed_floor,
      compresses: settings.compression > 0,
      gamma: settings.gamma,
      soundSpeedSquared: (settings.sound_speed ?? 0) ** 2,
      hasWalls: ends.includes('reflective'),
      hasOpenEnds: ends.includes('open'),
      inflow: ends.includes('inflow') ? settings.inflow : undefined,
      sources: hasSources ? sources : undefined,
    },
  };
}
