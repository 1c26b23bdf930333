/** The mesh solvers, as the simulation sees them. */
import { InputError } from '../core/errors.ts';
import type { Mesh, State } from '../core/state.ts';
import { cellsFor, meshFromParticles } from '../mesh/convert.ts';
import { gasDynamics } from '../mesh/equations.ts';
import { cellVolume } from '../mesh/grid.ts';
import { meshSchemes } from '../mesh/schemes.ts';
import { conflictIn, defaultLimiter, type MeshSettings } from '../mesh/settings.ts';
import { requireCellMemory } from './memory-need.ts';
import type { Warn } from './messages.ts';
import type { Parameters } from './parameters/keys.ts';
import { settingsOf, type SolverContext, type SolverKind } from './solver-kind.ts';

const isGas = (solver: string): boolean => meshSchemes[solver].equations === gasDynamics;

/** As Ivkovic spells them in the names of files. */
const limiterNames: Record<string, string> = { NONE: 'NO_LIMITER', VANLEER: 'VAN_LEER' };

export const meshKind: SolverKind = {
  schemes: Object.fromEntries(
    Object.entries(meshSchemes).map(([name, { summary, limits }]) => [
      name,
      { summary, family: isGas(name) ? 'mesh' : 'advection', firstOrder: !limits },
    ]),
  ),
  defaultSolver: () => 'GODUNOV',
  boundaryNumbers: ['periodic', 'reflective', 'transmissive'],

  complete(parameters, refuse) {
    const conflict = conflictIn(parameters);
    if (conflict) refuse(conflict.key, conflict.reason);
    return meshSchemes[parameters.solver].limits
      ? { limiter: parameters.limiter ?? defaultLimiter }
      : {};
  },

  nameParts: ({ solver, riemann, limiter = 'NONE' }) => [
    solver,
    ...(isGas(solver) ? [riemann] : []),
    limiterNames[limiter] ?? limiter,
  ],

  adopt,

  async create(initial, context) {
    const { createMeshSolver } = await import('../mesh/solver.ts');
    return createMeshSolver(initial as Mesh, meshSettingsOf(context), context.platform);
  },

  async restore(saved, context) {
    const { restoreMeshSolver } = await import('../mesh/solver.ts');
    return restoreMeshSolver([saved].flat()[0], meshSettingsOf(context), context.platform);
  },
};

function meshSettingsOf(context: SolverContext): MeshSettings {
  const { wave_speed_floor, compression } = context.parameters;
  return { ...settingsOf(context), wave_speed_floor, compression };
}

function adopt(state: State, { gamma = 1, nx, solver }: Parameters, note: Warn): Mesh {
  if (state.kind === 'mesh') return state;
  if (state.held?.includes(1))
    throw new InputError(`${solver} cannot hold gas fixed, as these particles ask.`);
  const cells = cellsFor(state, nx);
  requireCellMemory(cells, state.dimension, 'nx');
  const mesh = meshFromParticles(state, { gamma }, cells);

  const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
  const change = (cellVolume(mesh) * total(mesh.density)) / total(state.mass) - 1;
  note(
    `the particles were sampled on ${cells.slice(0, state.dimension).join(' × ')} cells, which changed the mass by ${(100 * change).toFixed(2)}%.` +
      (state.tracers ? ' A mesh carries no tracers.' : ''),
  );
  return mesh;
}
