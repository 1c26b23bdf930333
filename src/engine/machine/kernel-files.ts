/** What Linux tells a process under /proc and /sys. On other systems every file reads as empty. */
import { readFileSync } from 'node:fs';

export type ReadText = (path: string) => string;

export const readKernelFile: ReadText = (path) => {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
};

/** The size on a line such as `VmSize:  1024 kB`, or 0. */
export const bytesOnLine = (text: string, name: string): number =>
  1024 * Number(new RegExp(`^${name}:\\s*(\\d+) kB`, 'm').exec(text)?.[1] ?? 0);
