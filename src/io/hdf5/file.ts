/** Opening and creating HDF5 files through h5wasm. */
import { appendFileSync } from 'node:fs';
import { File } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import { writeAtomically } from '../files.ts';
import { contained } from './containment.ts';
import './inodes.ts';

/** On a slow disk `use` may be cut off and called again, so it must be safe to repeat. */
export const readFile = <T>(path: string, use: (file: File) => T): T =>
  contained(path, () => withOpenFile(path, use));

function withOpenFile<T>(path: string, use: (file: File) => T): T {
  let file: File | undefined;
  try {
    file = new File(path, 'r');
    return use(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${path} ${diagnosis(String((error as Error).message))}`, {
      cause: error,
    });
  } finally {
    file?.close();
  }
}

/** One sentence from the library's stack of errors. */
function diagnosis(stack: string): string {
  if (/truncated file/.test(stack)) return 'is truncated. Copy or write it again.';
  if (/checksum/.test(stack)) return 'is corrupt: a checksum does not match.';
  if (/already open for write/.test(stack))
    return 'is still open in the program that wrote it, or was never closed.';
  if (/required filter|plugin/.test(stack))
    return 'is compressed with a filter that is not supported. Repack it with gzip.';
  if (/unusually large # of unused bits/.test(stack))
    return (
      'has numbers that use under half of their bits, which HDF5 reads only from files with ' +
      'checksums. Store them in an ordinary type, for example with h5py.'
    );
  const innermost = [...stack.matchAll(/\(\): (.+)/g)].at(-1)?.[1];
  // Only HDF5's own verdict shows that a file is damaged.
  return innermost ? `is corrupt: ${innermost}.` : `cannot be read: ${stack.split('\n')[0]}.`;
}

/** The format of HDF5 1.10 is the oldest that has a checksum on all of its own structures. */
export function writeFile(path: string, fill: (file: File) => void): void {
  writeAtomically(path, (partialPath) => {
    try {
      withoutClock(() => {
        const file = new File(partialPath, 'w', { libver: ['v110', 'v110'] });
        try {
          fill(file);
        } finally {
          file.close();
        }
      });
    } catch (error) {
      // The library hides the system's reason, such as a full disk; a plain write brings it out.
      appendFileSync(partialPath, new Uint8Array(2 ** 21));
      throw error;
    }
  });
}

/** HDF5 stamps each object with the time, and h5wasm has no switch for it. Equal runs should give equal files. */
function withoutClock(write: () => void): void {
  const { now } = Date;
  Date.now = () => 0;
  try {
    write();
  } finally {
    Date.now = now;
  }
}
