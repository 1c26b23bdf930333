/** The other files that a virtual dataset or an external link draws on. */
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { Dataset, type File } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import { readFile } from './file.ts';

/** Where HDF5 looks: at an absolute path, then in the linking file's folder, then in the working one. */
export function findLinkedFile(name: string, folder: string): string | undefined {
  const relative = isAbsolute(name) ? basename(name) : name;
  return [...(isAbsolute(name) ? [name] : []), join(folder, relative), relative].find(existsSync);
}

const deepestNesting = 8;

/**
 * The size of the files that hold the dataset's values. Refuses a virtual dataset whose sources are
 * missing or too short, for which HDF5 would give zeros and no error.
 */
export function bytesBehind(file: File, dataset: Dataset, depth = 0): number {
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
