/** The table of solver kinds, one for each kind of state. */
import type { State } from '../core/state.ts';
import { meshKind } from './mesh-kind.ts';
import { particleKind } from './particle-kind.ts';
import type { SolverKind } from './solver-kind.ts';

export const solverKinds: Record<State['kind'], SolverKind> = {
  particles: particleKind,
  mesh: meshKind,
};

/** Every value of `solver`, with the kind it belongs to. */
export const solverSchemes = Object.fromEntries(
  Object.entries(solverKinds).flatMap(([kind, { schemes }]) =>
    Object.entries(schemes).map(([name, { summary, family, firstOrder }]) => [
      name,
      { kind: kind as State['kind'], summary, family, firstOrder },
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
