/** A snapshot from any number of ranks: NAME.h5 from one, and Gadget's NAME.0.hdf5, NAME.1.hdf5, … from more. */
import { existsSync, rmSync } from 'node:fs';
import type { State } from '../core/state.ts';
import { sumOverRanks, waitForAll, type Ranks } from '../engine/ranks.ts';
import { countOf } from '../simulation/check-state.ts';
import type { RunRecord } from './format.ts';
import { outputFormatOf, type OutputFormatName } from './formats.ts';

/** yt takes no other suffix for a set. */
const fileOfSet = (path: string, index: number): string =>
  `${path.replace(/\.h5$/, '')}.${index}.hdf5`;

/** What the snapshot is called that the file `path` belongs to. */
export const nameOfSet = (path: string): string => path.replace(/\.\d+\.hdf5$/, '.h5');

/** The file to open, of the snapshot called `path`. */
export const firstFileOf = (path: string): string =>
  !existsSync(path) && existsSync(fileOfSet(path, 0)) ? fileOfSet(path, 0) : path;

/** `share` is this rank's. A kill may leave a set with files missing, but never a mixed one. */
export async function writeSnapshotSet(
  path: string,
  share: State,
  { format, ...record }: RunRecord & { format?: OutputFormatName },
  ranks: Ranks,
): Promise<void> {
  const { write } = outputFormatOf(format);
  const files = ranks.size > 1 ? ranks.size : 0;
  if (files === 0) await write(path, share, record, {});
  else {
    const own = fileOfSet(path, ranks.rank);
    rmSync(own, { force: true });
    await write(own, share, record, { set: { files, total: sumOverRanks(ranks, countOf(share)) } });
    waitForAll(ranks);
  }
  if (ranks.rank > 0) return;

  // An earlier try on another number of ranks may have left files of this snapshot.
  if (files > 0) rmSync(path, { force: true });
  for (let index = files; existsSync(fileOfSet(path, index)); index++) {
    rmSync(fileOfSet(path, index));
  }
}
