import { InputError } from '../core/errors.ts';
import type { Triple } from '../core/state.ts';
import { limits } from './limits.ts';

/** `cause` names what asks for so many. */
export function requireCellCount([nx, ny, nz]: Triple, cause: string): void {
  if (nx * ny * nz <= limits.cells) return;
  throw new InputError(`${cause} makes ${nx * ny * nz} cells, and the limit is ${limits.cells}.`);
}
