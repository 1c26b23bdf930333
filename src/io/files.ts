/** Reading and writing whole files, with errors that say what to do. */
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, RunError } from '../core/errors.ts';

const reasons: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would pass the size limit',
  ENAMETOOLONG: 'the name is too long',
};

export function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return reasons[code] ?? message;
}

/** Calls `use` with the open file. A failure of the system becomes an InputError. */
export function withFile<T>(path: string, use: (descriptor: number) => T): T {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, 'r');
    return use(descriptor);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new InputError(`Cannot read ${path}: ${reasonOf(error)}.`, { cause: error });
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Fills `bytes`, or as much of it as the file has left, and returns the part filled. */
export function readInto(descriptor: number, bytes: Uint8Array, position?: number): Uint8Array {
  let filled = 0;
  while (filled < bytes.length) {
    const length = Math.min(bytes.length - filled, 2 ** 30);
    const from = position === undefined ? null : position + filled;
    const count = fs.readSync(descriptor, bytes, filled, length, from);
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}

/** Makes `folder` if need be, and proves that a file can be written in it. */
export function requireWritableFolder(folder: string): void {
  try {
    makeFolder(folder);
    fs.rmdirSync(fs.mkdtempSync(join(folder, '.probe-')));
  } catch (error) {
    throw new InputError(`Cannot write in the folder ${folder}: ${reasonOf(error)}.`);
  }
}

/** Node's recursive mkdir never returns in folders such as /proc that refuse with ENOENT. */
export function makeFolder(folder: string): void {
  if (fs.existsSync(folder)) return;
  if (dirname(folder) !== folder) makeFolder(dirname(folder));
  try {
    fs.mkdirSync(folder);
  } catch (error) {
    if (!fs.existsSync(folder)) throw error;
  }
  flushFolder(dirname(folder));
}

/**
 * Has `write` fill a hidden file beside `path`, and renames it once it is on the disk. Whatever
 * happens meanwhile, `path` is the old file or the whole new one.
 */
export function writeAtomically(path: string, write: (partialPath: string) => void): void {
  const partialPath = join(dirname(path), `.${basename(path)}.partial`);
  try {
    fs.writeFileSync(partialPath, '');
    write(partialPath);
    flushToDisk(partialPath, 'r+');
    fs.renameSync(partialPath, path);
    flushFolder(dirname(path));
  } catch (error) {
    if (fs.existsSync(partialPath)) fs.rmSync(partialPath);
    if (error instanceof InputError) throw error;
    throw new RunError(`Cannot write ${path}: ${reasonOf(error)}.`, { cause: error });
  }
}

/** What Windows, some network file systems and folders that cannot be listed answer. */
const cannotFlushFolders = ['EACCES', 'EBADF', 'EINVAL', 'EISDIR', 'ENOSYS', 'ENOTSUP', 'EPERM'];

/** A name is kept in its folder, so flushing a new or renamed file does not carry it over a power cut. */
export function flushFolder(folder: string): void {
  try {
    flushToDisk(folder, 'r');
  } catch (error) {
    if (!cannotFlushFolders.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}

function flushToDisk(path: string, mode: 'r' | 'r+'): void {
  const descriptor = fs.openSync(path, mode);
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
