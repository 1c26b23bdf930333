/** The other files that a virtual dataset or an external link draws on. */
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, posix } from 'node:path';
import { Dataset, type File, type Group } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import { readFile } from './file.ts';

/** Where HDF5 looks: at an absolute path, then in the linking file's folder, then in the working one. */
function findLinkedFile(name: string, folder: string): string | undefined {
  const relative = isAbsolute(name) ? basename(name) : name;
  return [...(isAbsolute(name) ? [name] : []), join(folder, relative), relative].find(existsSync);
}

/** Of links or of virtual datasets, which may form a loop. */
const deepestNesting = 16;

/** Calls `use` with the dataset in the file that holds it, which an external link may lead to. */
export function atHome<T>(
  file: File,
  dataset: Dataset,
  use: (file: File, dataset: Dataset) => T,
  links = 0,
): T {
  const external = externalTarget(file, dataset.path);
  if (!external || links > deepestNesting) return use(file, dataset);
  const path = findLinkedFile(external.filename, dirname(file.filename)) ?? external.filename;
  return readFile(path, (other) =>
    atHome(other, other.get(external.path) as Dataset, use, links + 1),
  );
}

/** Where `path` leaves the file, if it or a group above it is an external link. */
function externalTarget(
  file: Group,
  path: string,
  links = 0,
): { filename: string; path: string } | undefined {
  const names = path.split('/').filter(Boolean);
  for (let depth = 1; depth <= names.length && links < deepestNesting; depth++) {
    const [head, rest] = [`/${names.slice(0, depth).join('/')}`, names.slice(depth)];
    const { filename, obj_path } = file.get_external_link(head);
    if (filename) return { filename, path: posix.join('/', obj_path, ...rest) };
    const soft = file.get_link(head);
    if (soft)
      return externalTarget(file, posix.resolve(posix.dirname(head), soft, ...rest), links + 1);
  }
  return undefined;
}

/**
 * The size of the files that hold the dataset's values. Refuses a virtual dataset whose sources are
 * missing or too short, for which HDF5 would give zeros and no error.
 */
export const bytesBehind = (file: File, dataset: Dataset, depth = 0): number =>
  atHome(file, dataset, (home, own) => bytesOfSources(home, own, depth));

function bytesOfSources(file: File, dataset: Dataset, depth: number): number {
  const { virtual_sources: mappings, total_size: needed } = dataset.metadata;
  if (!mappings) return statSync(file.filename).size;
  const refuse = (reason: string): never => {
    throw new InputError(`${file.filename}: ${dataset.path.slice(1)} is virtual, and ${reason}.`);
  };
  if (depth > deepestNesting) refuse('its sources lead back to it');

  let [bytes, found] = [0, 0];
  const surveyed = new Map<string, { values: number; bytes: number }>();
  for (const { file_name: name, dset_name: inner } of mappings) {
    const path = name === '.' ? file.filename : findLinkedFile(name, dirname(file.filename));
    if (!path) return refuse(`its source ${name} is missing`);
    const key = `${path}:${inner}`;
    const source =
      surveyed.get(key) ??
      readFile(path, (other) => {
        const entity = other.get(inner);
        if (!(entity instanceof Dataset))
          return refuse(`its source ${path} has no dataset ${inner}`);
        return { values: entity.metadata.total_size, bytes: bytesBehind(other, entity, depth + 1) };
      });
    surveyed.set(key, source);
    found += source.values;
    bytes += source.bytes;
  }
  if (found < needed) refuse(`its sources hold only ${found} of its ${needed} values`);
  return bytes;
}
