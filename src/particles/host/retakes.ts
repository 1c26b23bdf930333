/** A step that has gone wrong is taken again, shorter. */
import { RunError } from '../../core/errors.ts';
import { idMarkedIn } from './culprits.ts';
import type { Run } from './run.ts';

/** A failure that a shorter step may avoid. All ranks throw it together. */
export class BadStep extends RunError {
  /** Whether it was found only once the other particles had ended the step. */
  isKept = false;
}

/** How often a step is halved before the run gives up. */
export const mostRetakes = 8;
/** A step is taken again if floors would have to add this share of the energy of the gas. */
const largestDeficit = 1e-3;
/** Beyond this a run with individual steps keeps no copy to go back to. */
const largestCopyBytes = 2 ** 29;

/** `broken` is this rank's broken row plus 1, or 0. */
export function requireUnbroken(run: Run, broken: number, time: number, isKept: boolean): void {
  const id = idMarkedIn(run, broken);
  if (!id) return;
  const error = new BadStep(
    `At t = ${time}, particle ID ${id} no longer has a finite state and a positive mass. ` +
      'Lower ccfl, or try another solver or precision = double.',
  );
  throw Object.assign(error, { isKept });
}

/** Judges a global step before it is kept. On the last attempt, floors may do what they must. */
export function verifyStep(run: Run, pieces: number, time: number, isLastAttempt: boolean): void {
  run.engine.run('verify', pieces);
  requireUnbroken(run, run.maxima(['broken'], pieces)[0], time, false);
  const [deficit, energy] = run.sumOverRanks(run.sums(['deficit', 'energy'], pieces));
  if (deficit > largestDeficit * energy && !isLastAttempt) throw new BadStep();
}

/** A global step that is not kept has left the state alone, but not what was derived from it. */
export function forgetStep(run: Run): void {
  const { memory, ledger, scheme } = run;
  const derived = [...scheme.shared, scheme.own].flatMap((part) => Object.keys(part));
  for (const name of ['divergence', ...derived]) {
    for (const { data, stride } of memory.columns('particles', name)) {
      for (let at = 0; at < ledger.count * stride; at += stride) {
        if (!Number.isFinite(data[at])) data[at] = 0;
      }
    }
  }
  // The cells and ghosts were made for where the particles would have been.
  ledger.tested = Infinity;
}

export function countRetake({ ledger }: Run): void {
  ledger.events.retakenStep = (ledger.events.retakenStep ?? 0) + 1;
}

/**
 * With individual steps, pairs pay sleepers as they go, so there is no undoing a single step. This
 * keeps a copy from a moment when all are in step, and gives the means to go back to it.
 */
export function rollback(run: Run): { remember(): void; goBack(): boolean } {
  const { memory } = run;
  const parts = memory.layout.parts.filter(({ table }) => !memory.tables[table].scratch);
  let words: Int32Array[] = [];
  let host: Pick<Run, 'ledger' | 'halo'> | undefined;
  return {
    remember() {
      const bytes = parts.reduce((sum, part) => sum + memory.words(part).byteLength, 0);
      host = undefined;
      if (run.maxOverRanks([bytes])[0] > largestCopyBytes) return;
      host = structuredClone({ ledger: run.ledger, halo: run.halo });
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
      const { ledger, halo } = structuredClone(host);
      // Tables never shrink, so each copy fits.
      parts.forEach((part, k) => memory.words(part).set(words[k]));
      Object.assign(run.ledger, ledger);
      run.halo = halo;
      run.setCount(ledger.count, ledger.ghostCount);
      return true;
    },
  };
}
