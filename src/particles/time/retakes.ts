/** A step that has gone wrong is taken again, shorter. */
import { RunError } from '../../core/errors.ts';
import { idMarkedIn } from '../base/culprits.ts';
import type { Run } from '../base/module.ts';

/** A failure that a shorter step may avoid. All ranks throw it together. */
export class BadStep extends RunError {
  /** Whether it was found only once the other particles had ended the step. */
  isKept = false;
}

/** How often a step is halved before the run gives up. */
export const mostRetakes = 8;
/** Beyond this a run keeps no copy to go back to. */
const largestCopyBytes = 2 ** 29;

export function requireSound(run: Run, time: number, isKept: boolean): void {
  const id = idMarkedIn(run, run.tallies.columns.culprit);
  if (!id) return;
  const error = new BadStep(
    `At t = ${time}, particle ID ${id} no longer has a finite state and a positive mass. ` +
      'Lower ccfl, or try another solver or precision = double.',
  );
  throw Object.assign(error, { isKept });
}

/** All that changes on the host as a run goes, by section. */
export const hostStateOf = (run: Run): Record<string, object> =>
  Object.assign({}, run.state, ...run.modules.map((module) => module.state));

/** A copy of the whole run, and the means to go back to it. */
export function rollback(run: Run): { remember(): void; goBack(): boolean } {
  const { memory } = run;
  const parts = memory.layout.parts.filter(({ table }) => !memory.tables[table].scratch);
  let words: Int32Array[] = [];
  let host: Record<string, object> | undefined;
  return {
    remember() {
      const bytes = parts.reduce((sum, part) => sum + memory.words(part).byteLength, 0);
      host = undefined;
      if (run.maxOverRanks([bytes])[0] > largestCopyBytes) return;
      host = structuredClone(hostStateOf(run));
      words = parts.map((part, k) => {
        const present = memory.words(part);
        const copy =
          words[k]?.length === present.length ? words[k] : new Int32Array(present.length);
        copy.set(present);
        return copy;
      });
    },
    goBack() {
      if (!host) return false;
      // Tables never shrink, so each copy fits.
      parts.forEach((part, k) => memory.words(part).set(words[k]));
      for (const [name, section] of Object.entries(hostStateOf(run))) {
        Object.assign(section, structuredClone(host[name]));
      }
      run.setCount(run.count);
      return true;
    },
  };
}
