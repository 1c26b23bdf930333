/** The files of a set, surveyed and checked against each other before any particle is read. */
import { existsSync, statSync } from 'node:fs';
import type { File, Group } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import { counted, type Warn } from '../../simulation/messages.ts';
import { attributesOf, findGroup } from './attributes.ts';
import { findDataset, requireRoomFor } from './datasets.ts';
import { readFile } from './file.ts';
import type { Header } from './header.ts';
import { datasetNames, gasGroup } from './layout.ts';

/** A file that holds gas. */
export interface Part {
  path: string;
  /** Its first row within the set. */
  start: number;
  count: number;
  /** All that is in its gas group. */
  names: string[];
}

export function surveyParts(path: string, header: Header, warn: Warn): Part[] {
  const parts: Part[] = [];
  const otherTypes = new Set<string>();
  let total = 0;
  for (const partPath of pathsOfSet(path, header.files)) {
    readFile(partPath, (file) => {
      if (partPath !== path && (attributesOf(file, 'Header').number('Time') ?? 0) !== header.time) {
        throw new InputError(
          `${partPath} and ${path} have different times, so they are not one set.`,
        );
      }
      for (const name of file.keys()) {
        if (/^PartType[1-9]/.test(name) && findGroup(file, name)?.keys().length)
          otherTypes.add(name);
      }
      const group = findGroup(file, gasGroup);
      const count = countGas(file, group, partPath);
      if (group && count > 0)
        parts.push({ path: partPath, start: total, count, names: group.keys() });
      total += count;
    });
  }

  const [statedTotal, ...otherTotals] = header.totals;
  if (statedTotal && statedTotal !== total) {
    throw new InputError(
      `${path}: Header/NumPart_Total claims ${statedTotal} gas particles, but there are ${total}.`,
    );
  }
  if (total === 0)
    throw new InputError(`${path} has no gas particles: they belong in ${gasGroup}.`);
  otherTotals.forEach((count, k) => count > 0 && otherTypes.add(`PartType${k + 1}`));
  if (otherTypes.size > 0) {
    warn(
      `${path} also has ${[...otherTypes].sort().join(', ')}, left out here: only the gas, ${gasGroup}, is read.`,
    );
  }
  return parts;
}

function* pathsOfSet(path: string, files: number): Generator<string> {
  if (files <= 1) return yield path;
  const match = /^(.*)\.\d+(\.[^./]+)$/s.exec(path);
  if (!match) {
    throw new InputError(
      `${path} is one of ${counted(files, 'file')}, which must be named NAME.0.hdf5, NAME.1.hdf5 and so on.`,
    );
  }
  for (let index = 0; index < files; index++) {
    const partPath = `${match[1]}.${index}${match[2]}`;
    if (!existsSync(partPath))
      throw new InputError(`${path} is one of ${files} files, but ${partPath} is missing.`);
    yield partPath;
  }
}

function countGas(file: File, group: Group | undefined, path: string): number {
  const header = attributesOf(file, 'Header');
  const coordinates = group && findDataset(group, datasetNames.position);
  if (group && !coordinates && group.keys().length > 0) {
    throw new InputError(
      `${path}: ${gasGroup} has no Coordinates; it has ${group.keys().join(', ')}.`,
    );
  }
  const count = coordinates?.shape?.[0] ?? 0;
  const stated = header.number('NumPart_ThisFile') ?? count;
  if (stated !== count) {
    throw new InputError(
      `${path}: Header/NumPart_ThisFile claims ${stated} gas particles, but ${gasGroup}/Coordinates has ${counted(count, 'row')}.`,
    );
  }
  // SWIFT's virtual file is small, since it only points into the others.
  if (!header.number('Virtual')) requireRoomFor(count, 'particles', statSync(path).size, path);
  return count;
}
