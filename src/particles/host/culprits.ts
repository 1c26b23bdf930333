/** Finds and names the particle that an error or a warning is about. All ranks make each call. */
import { RunError } from '../../core/errors.ts';
import { gatherText } from '../../engine/ranks.ts';
import { roles } from '../particle.ts';
import { userPosition } from './frame.ts';
import { idOf } from './rows.ts';
import type { Run } from './run.ts';

/** Of this rank's own particles; row 0 if it has none. This call alone is not collective. */
export function highestRow(
  { rows, ledger }: Run,
  score: (row: number) => number,
): { row: number; highest: number } {
  const role = rows.reader('role');
  let [highest, found] = [-Infinity, 0];
  for (let row = 0; row < ledger.count; row++) {
    if (role(row) < roles.ghost && score(row) > highest) [highest, found] = [score(row), row];
  }
  return { row: found, highest };
}

/** "particle ID 7 at (0.1, 0.2)", for the one of all ranks' particles whose score is highest. */
export function nameHighest(run: Run, score: (row: number) => number): string {
  const { rows, ledger, ranks, model } = run;
  const { row, highest } = highestRow(run, score);
  const width = 3 + model.dimension;
  const all = ranks.gather([highest, ...['id', 'position'].flatMap((name) => rows.get(row, name))]);
  let at = 0;
  for (let next = 0; next < all.length; next += width) if (all[next] > all[at]) at = next;
  const position = [...all.subarray(at + 3, at + width)].map(
    (x, axis) => +userPosition(run.frame, model.boundaries, ledger.time)(axis, x).toPrecision(5),
  );
  return `particle ID ${idOf([all[at + 1], all[at + 2]])} at (${position.join(', ')})`;
}

/** The ID of a particle that some rank has marked in a tally, as its row plus 1. */
export function idMarkedIn({ ranks, rows }: Run, mark: number): string | undefined {
  if (!ranks.gather([mark]).some(Boolean)) return undefined;
  return gatherText(ranks, mark > 0 ? `${rows.id(mark - 1)}` : '').find(Boolean);
}

/** Blames the particle in which a field is least. */
export function failureOfLeast(run: Run, name: string, time: number, what: string): RunError {
  const value = run.rows.reader(name);
  return new RunError(`At t = ${time}, ${nameHighest(run, (row) => -value(row))} ${what}`);
}
