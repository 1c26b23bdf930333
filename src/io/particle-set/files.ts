/** Gadget's sets of files, whose rows follow each other: NAME.0.hdf5, … or NAME.0, …. */
import { existsSync } from 'node:fs';
import { InputError } from '../../core/errors.ts';
import { counted } from '../../simulation/messages.ts';
import type { ReadOptions, Rows } from '../format.ts';
import { noteAssumed, noteLeftOut } from '../inventory.ts';

/** A file that holds gas. */
export interface Part {
  path: string;
  /** Its first row within the set. */
  start: number;
  count: number;
}

export function* pathsOfSet(path: string, files: number, suffix: string): Generator<string> {
  if (files <= 1) return yield path;
  const match = /^(.*)\.\d+(\.[^./]+)?$/s.exec(path);
  if (!match) {
    throw new InputError(
      `${path} is one of ${counted(files, 'file')}, which must be named NAME.0${suffix}, NAME.1${suffix} and so on.`,
    );
  }
  for (let index = 0; index < files; index++) {
    const partPath = `${match[1]}.${index}${match[2] ?? ''}`;
    if (!existsSync(partPath))
      throw new InputError(`${path} is one of ${files} files, but ${partPath} is missing.`);
    yield partPath;
  }
}

/** The parts that hold some of `rows`: which of their own rows, and where those go in the result. */
export function* overlaps<P extends Part>(
  parts: readonly P[],
  rows: Rows,
): Generator<{ part: P; own: Rows; offset: number }> {
  for (const part of parts) {
    const start = Math.max(rows.start, part.start);
    const end = Math.min(rows.end, part.start + part.count);
    const own = { start: start - part.start, end: end - part.start };
    if (start < end) yield { part, own, offset: start - rows.start };
  }
}

export function* pieces({ start, end }: Rows, rowsEach: number): Generator<Rows> {
  for (let row = start; row < end; row += rowsEach) {
    yield { start: row, end: Math.min(end, row + rowsEach) };
  }
}

export function requireSameTime(
  path: string,
  time: number,
  otherPath: string,
  otherTime: number,
): void {
  if (time === otherTime) return;
  throw new InputError(`${otherPath} and ${path} have different times, so they are not one set.`);
}

/** `types` are numbers from 1 up. */
export function noteOtherTypes(path: string, types: Iterable<number>, options: ReadOptions): void {
  const names = [...new Set(types)].sort((a, b) => a - b).map((type) => `PartType${type}`);
  noteLeftOut(options, path, names, 'only the gas, PartType0, is read');
}

export function noteCosmology(path: string, options: ReadOptions): void {
  noteAssumed(
    options,
    'no expansion, and no factors of a or h',
    `${path} has a cosmological header, but there is no expansion here: its time, ` +
      'lengths and velocities are taken as they stand, with no factors of a or h.',
  );
}
