/**
 * Refuses at once what no solver could hold, before the gas is read or made. The bounds are those of
 * the leanest scheme; a run between them and its own scheme's need is refused when the solver starts.
 */
import { InputError } from '../core/errors.ts';
import type { Dimension, Triple } from '../core/state.ts';
import { limits } from './limits.ts';

/** In 1D, 2D and 3D. */
export const leastBytes = { particle: [240, 272, 304], cell: [68, 68, 100] };

function requireMemory(bytes: number, subject: string, remedy: string): void {
  if (bytes <= limits.solverBytes) return;
  const [needed, held] = [bytes, limits.solverBytes].map((size) => +(size / 2 ** 30).toFixed(1));
  throw new InputError(
    `${subject}, which need at least ${needed} GiB, and one process holds ${held} GiB. ${remedy}`,
  );
}

export function requireParticleMemory(count: number, dimension: Dimension, source: string): void {
  requireMemory(
    count * leastBytes.particle[dimension - 1],
    `${source} has ${count} particles`,
    'Lower the resolution, or split the run over more MPI ranks.',
  );
}

/** `cause` names what asks for so many. */
export function requireCellMemory([nx, ny, nz]: Triple, dimension: Dimension, cause: string): void {
  const count = nx * ny * nz;
  if (count > limits.cells) {
    throw new InputError(`${cause} makes ${count} cells, and the limit is ${limits.cells}.`);
  }
  requireMemory(
    count * leastBytes.cell[dimension - 1],
    `${cause} makes ${count} cells`,
    'Lower the resolution.',
  );
}
