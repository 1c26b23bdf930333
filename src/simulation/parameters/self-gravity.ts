/** Where self-gravity can be had, and its settings. */
import type { ParticleSettings } from '../../core/settings.ts';
import { axisNames } from '../messages.ts';
import { boundariesOf } from '../solver-kind.ts';
import type { Setup } from './conditions.ts';
import type { Parameters } from './keys.ts';
import type { Refuse } from './resolve.ts';

export function checkSelfGravity(parameters: Parameters, { family }: Setup, refuse: Refuse): void {
  const { solver, ndim } = parameters;
  const because = (reason: string): never => refuse('self_gravity', reason);
  if (family !== 'sph' && family !== 'meshless') {
    because(`Self-gravity needs particles, and ${solver} is a mesh solver.`);
  }
  if (ndim < 3) {
    because(
      `Self-gravity needs 3D: in ${ndim}D a particle would be an endless ${ndim === 1 ? 'sheet' : 'rod'}.`,
    );
  }
  boundariesOf(parameters).forEach((ends, axis) => {
    const end = ends.find((kind) => kind !== 'open' && kind !== 'reflective');
    if (!end) return;
    because(
      `Self-gravity counts only the gas in the box, so it cannot go with the ${end} ends along ${axisNames[axis]}. Set boundary = open or reflective.`,
    );
  });
}

export function selfGravityOf(parameters: Parameters): ParticleSettings['selfGravity'] {
  const { self_gravity, gravity_constant, softening, gravity_tolerance: tolerance } = parameters;
  return self_gravity ? { G: gravity_constant!, softening, tolerance } : undefined;
}
