/** When a parameter has an effect. One that is given and has none draws a warning. */
import type { Dimension } from '../../core/state.ts';
import type { SourceNeed } from '../../physics/sources/source.ts';

export type Family = 'sph' | 'meshless' | 'mesh' | 'advection';

/** The choices that decide which other parameters matter. */
export interface Setup {
  family: Family;
  solver: string;
  firstOrder: boolean;
  dimension: Dimension;
  /** Whether the initial conditions are a mesh, whatever the solver. */
  meshFile: boolean;
  isothermal: boolean;
  inflow: boolean;
  sources: readonly string[];
  /** What those take from the rest of the run, each with the first source that does. */
  needs: Partial<Record<SourceNeed, string>>;
  customSources: boolean;
  selfGravity: boolean;
}

export interface Condition {
  /** Completes "applies only …". */
  phrase: string;
  holds(setup: Setup): boolean;
}

const when = (phrase: string, holds: Condition['holds']): Condition => ({ phrase, holds });

const isOnMesh = (family: Family): boolean => family === 'mesh' || family === 'advection';

export const only = {
  particles: when('to particle solvers', ({ family }) => !isOnMesh(family)),
  mesh: when('to mesh solvers', ({ family }) => isOnMesh(family)),
  gasOnMesh: when('to GODUNOV, WAF and MUSCL', ({ family }) => family === 'mesh'),
  gasDynamics: when('to gas dynamics, not to advection', ({ family }) => family !== 'advection'),
  meshless: when('to MFC, MFM and MFV', ({ family }) => family === 'meshless'),
  openFaces: when('to MFM and MFV', ({ solver }) => solver === 'MFM' || solver === 'MFV'),
  massFlux: when('to MFV', ({ solver }) => solver === 'MFV'),
  godunovType: when(
    'to MFC, MFM, MFV, GODUNOV, WAF and MUSCL',
    ({ family }) => family === 'meshless' || family === 'mesh',
  ),
  limited: when(
    'to second-order meshless and mesh solvers',
    ({ family, firstOrder }) => family !== 'sph' && !firstOrder,
  ),
  meshFile: when('with a mesh', ({ meshFile, family }) => meshFile || isOnMesh(family)),
  isothermal: when('with eos = isothermal', ({ isothermal }) => isothermal),
  idealGas: when('with eos = ideal', ({ isothermal }) => !isothermal),
  inflow: when('with an inflow boundary', ({ inflow }) => inflow),
  anySource: when('with a source', (setup) => setup.sources.length > 0 || setup.customSources),
  source: (name: string): Condition =>
    when(`with the source ${name}`, ({ sources }) => sources.includes(name)),
  selfGravity: when('with self_gravity = true', ({ selfGravity }) => selfGravity),
  massesGravitate: when(
    'where a mass gives gravity',
    ({ needs, selfGravity }) => selfGravity || 'gravity_constant' in needs,
  ),
  needed: (need: SourceNeed, phrase: string): Condition =>
    when(phrase, ({ needs }) => need in needs),
  dimensions: (least: Dimension): Condition =>
    when(least === 3 ? 'in 3D' : 'in 2D and 3D', ({ dimension }) => dimension >= least),
};
