/** Writes figures to files. Needs Node. */
import { rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { makeFolder, reasonOf } from '../../io/files.ts';
import { pngOf } from './rasterise.ts';

/** Call before long work, so that a bad name is refused at once. */
export function checkFigurePath(path: string): void {
  if (!/^\.(png|svg)$/i.test(extname(path))) {
    throw new InputError(`Cannot tell the format of ${path}. End its name in .png or .svg.`);
  }
}

/** Has `write` fill a hidden file beside `path`, so that a failure leaves an older one as it was. */
export async function replaceOutput(
  path: string,
  write: (partialPath: string) => Promise<void>,
): Promise<void> {
  const partialPath = join(dirname(path), `.${basename(path)}.partial`);
  try {
    makeFolder(dirname(path));
    await writeFile(partialPath, '');
    await write(partialPath);
    await rename(partialPath, path);
  } catch (cause) {
    await rm(partialPath).catch(() => undefined);
    if (!(cause as NodeJS.ErrnoException).syscall) throw cause;
    throw new InputError(`Cannot write ${path}: ${reasonOf(cause)}.`, { cause });
  }
}

/** Writes a file, and the folders that lead to it. */
export function writeOutput(
  path: string,
  content: string | Uint8Array | Iterable<string>,
): Promise<void> {
  return replaceOutput(path, (partialPath) => writeFile(partialPath, content));
}

/** Writes SVG or PNG, by the ending of `path`. A PNG has `zoom` pixels to each of the SVG's. */
export async function saveFigure(path: string, svg: string, zoom = 2): Promise<void> {
  checkFigurePath(path);
  const isVector = extname(path).toLowerCase() === '.svg';
  return writeOutput(path, isVector ? `${svg}\n` : await pngOf(svg, zoom));
}
