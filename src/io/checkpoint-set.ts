/**
 * The checkpoint of a run on any number of ranks.
 *
 * Several ranks each write a part into a new folder, NAME.checkpoint-K. Then NAME.checkpoint, which
 * holds no particles, is replaced to point there, and only then is the old folder removed. So one
 * rename moves the run from one whole set to the next.
 */
import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, RunError } from '../core/errors.ts';
import type { SavedSolver } from '../core/solver.ts';
import { waitForAll, type Ranks } from '../engine/ranks.ts';
import type { SavedParts } from '../simulation/solver-kind.ts';
import { readCheckpoint, writeCheckpoint, type Checkpoint } from './checkpoint.ts';
import { flushFolder, makeFolder, reasonOf } from './files.ts';

const folderOf = (path: string, serial: number): string => `${path}-${serial}`;

const partOf = (path: string, serial: number, rank: number): string =>
  join(folderOf(path, serial), `part-${rank}`);

const withoutArrays = ({ numbers }: SavedSolver): SavedSolver => ({ numbers, arrays: {} });

export function writeCheckpointSet(path: string, own: Checkpoint, ranks: Ranks): void {
  const earlier = ranks.rank === 0 ? serialsOf(path) : [];
  // The checkpoint counts on the totals beside it, whose name may not be on the disk yet.
  if (ranks.rank === 0) writing(dirname(path), flushFolder);
  if (ranks.size === 1) writeCheckpoint(path, own);
  else {
    const next = Math.max(0, ...earlier) + 1;
    if (ranks.rank === 0) writing(folderOf(path, next), makeFolder);
    const [serial] = ranks.gather([next]);
    writeCheckpoint(partOf(path, serial, ranks.rank), own);
    waitForAll(ranks);
    if (ranks.rank > 0) return;
    const simulation = { ...own.simulation, solver: withoutArrays(own.simulation.solver) };
    writeCheckpoint(path, { ...own, simulation, parts: { serial, count: ranks.size } });
  }
  for (const serial of earlier) removeIfPossible(folderOf(path, serial));
}

/** The solver's parts that fall to this rank, checked. `head` is what `path` itself holds. */
export function readOwnParts(path: string, head: Checkpoint, ranks: Ranks): SavedParts {
  const { serial, count } = head.parts ?? { count: 1 };
  const readPart = (k: number): SavedSolver => {
    if (serial === undefined) return head.simulation.solver;
    const partPath = partOf(path, serial, k);
    const { time, simulation } = readCheckpoint(partPath);
    if (time === head.time && simulation.history.steps === head.simulation.history.steps) {
      return simulation.solver;
    }
    throw new InputError(`${partPath} is from another moment of the run than ${path}.`);
  };
  if (count === ranks.size) return readPart(ranks.rank);
  const parts: SavedSolver[] = [];
  for (let k = ranks.rank; k < count; k += ranks.size) parts.push(readPart(k));
  return parts.length > 0 ? parts : [withoutArrays(head.simulation.solver)];
}

/** Of the folders of parts that are there, whole or not. */
function serialsOf(path: string): number[] {
  const own = basename(path);
  return readdirSync(dirname(path)).flatMap((name) => {
    const serial = parseInt(name.slice(own.length + 1));
    return name === folderOf(own, serial) ? [serial] : [];
  });
}

function removeIfPossible(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // NFS keeps a folder while any host has a file in it open. The next checkpoint tries again.
  }
}

function writing(folder: string, change: (folder: string) => void): void {
  try {
    change(folder);
  } catch (error) {
    throw new RunError(`Cannot write ${folder}: ${reasonOf(error)}.`, { cause: error });
  }
}
