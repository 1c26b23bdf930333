/** The table of solver kinds, one for each kind of state. */
import { InputError } from '../core/errors.ts';
import type { State } from '../core/state.ts';
import type { Ranks } from '../engine/ranks.ts';
import { meshKind } from './mesh-kind.ts';
import type { Parameters } from './parameters/keys.ts';
import { particleKind } from './particle-kind.ts';
import type { SolverKind } from './solver-kind.ts';

export const solverKinds: Record<State['kind'], SolverKind> = {
  particles: particleKind,
  mesh: meshKind,
};

/** Every value of `solver`, with the kind it belongs to. */
export const solverSchemes = Object.fromEntries(
  Object.entries(solverKinds).flatMap(([kind, { schemes }]) =>
    Object.entries(schemes).map(([name, { summary, family, firstOrder, readsDensity }]) => [
      name,
      { kind: kind as State['kind'], summary, family, firstOrder, readsDensity },
    ]),
  ),
);

/** Ivkovic's names, and the parameters they stand for. */
export const solverAliases: Record<string, { solver?: string; faces?: 'IVANOVA' }> = {
  MESHLESS: { solver: 'MFV' },
  MESHLESS_IVANOVA: { solver: 'MFV', faces: 'IVANOVA' },
};

export const kindOf = ({ solver }: { solver: string }): SolverKind =>
  solverKinds[solverSchemes[solver].kind];

/** Refuses a run that cannot be divided among these ranks. */
export function requireDivisible(parameters: Parameters, ranks: Ranks): void {
  const { solver, output_format, self_gravity } = parameters;
  if (ranks.size === 1) return;
  if (solverSchemes[solver].kind === 'mesh') {
    throw new InputError(
      `${solver} is a mesh solver, which does not run over MPI. Run it as one process, with --threads.`,
    );
  }
  if (self_gravity) {
    throw new InputError(
      'Self-gravity does not run over MPI. Run it as one process, with --threads.',
    );
  }
  if (output_format === 'text') {
    throw new InputError('MPI ranks cannot write text snapshots. Set output_format = hdf5.');
  }
}
