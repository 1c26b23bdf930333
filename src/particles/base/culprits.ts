/** Finds and names the particle that an error or a warning is about. All ranks make each call. */
import { RunError } from '../../core/errors.ts';
import type { Column } from '../../engine/column.ts';
import { gatherText } from '../../engine/ranks.ts';
import { userPosition } from './frame.ts';
import type { ParticleSet } from './particle-set.ts';
import { isGhost } from './particle.ts';

type Score = (row: number) => number;

/** An ID is stored as two words. */
const idIn = (words: number[]): bigint => new BigUint64Array(Int32Array.from(words).buffer)[0];

export const valuesAt = (row: number, columns: Column[]): number[] =>
  columns.map((column) => column.at(row));

export const idOf = ({ particles }: ParticleSet, row: number): bigint =>
  idIn(valuesAt(row, particles.id));

/** Of this rank's own particles; row 0 if it has none. This call is not collective. */
export function highestRow(set: ParticleSet, score: Score): { row: number; highest: number } {
  const { role } = set.particles;
  let [highest, found] = [-Infinity, 0];
  for (let row = 0; row < set.count; row++) {
    if (!isGhost(role.at(row)) && score(row) > highest) [highest, found] = [score(row), row];
  }
  return { row: found, highest };
}

/** "particle ID 7 at (0.1, 0.2)", for the one of all ranks' particles whose score is highest. */
export function nameHighest(set: ParticleSet, score: Score): string {
  const { particles, ranks, model } = set;
  const { row, highest } = highestRow(set, score);
  const width = 3 + model.dimension;
  const all = ranks.gather([
    highest,
    ...valuesAt(row, [...particles.id, ...particles.start.position]),
  ]);
  let at = 0;
  for (let next = 0; next < all.length; next += width) if (all[next] > all[at]) at = next;
  const position = [...all.subarray(at + 3, at + width)].map(
    (x, axis) => +userPosition(set.frame, model.boundaries, set.time)(axis, x).toPrecision(5),
  );
  return `particle ID ${idIn([all[at + 1], all[at + 2]])} at (${position.join(', ')})`;
}

/** The ID of a particle that a pass has marked in a tally, on any rank. */
export function idMarkedIn(set: ParticleSet, tally: Column): string | undefined {
  const row = set.tallies.markedRow(tally);
  if (!set.ranks.gather([row + 1]).some(Boolean)) return undefined;
  return gatherText(set.ranks, row >= 0 ? `${idOf(set, row)}` : '').find(Boolean);
}

/** Blames the particle in which a field is least. */
export const failureOfLeast = (
  set: ParticleSet,
  field: Column,
  time: number,
  what: string,
): RunError => new RunError(`At t = ${time}, ${nameHighest(set, (row) => -field.at(row))} ${what}`);

/** Warns once an event has happened, of the particle whose score is highest. */
export function warnOfEvent(
  set: ParticleSet,
  event: string,
  score: Score,
  message: (particle: string) => string,
): void {
  if (!(set.state.events[event] > 0)) return;
  set.warnOnce(
    event,
    () => `By t = ${+set.time.toPrecision(3)}, ${message(nameHighest(set, score))}`,
  );
}
