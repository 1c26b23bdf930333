import { closeSync, openSync, writeFileSync } from 'node:fs';
import { writeAtomically } from './files.ts';

/** A file of these texts and arrays end to end, whole or not at all. They may be made on demand. */
export function writeParts(path: string, parts: Iterable<string | ArrayBufferView>): void {
  writeAtomically(path, (partialPath) => {
    const descriptor = openSync(partialPath, 'w');
    try {
      for (const part of parts) writeFileSync(descriptor, part as string | Uint8Array);
    } finally {
      closeSync(descriptor);
    }
  });
}
