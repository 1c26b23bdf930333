/** The files of a set, surveyed and checked against each other before any particle is read. */
import type { File, Group } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import { counted } from '../../simulation/messages.ts';
import type { ReadOptions } from '../format.ts';
import { noteOtherTypes, pathsOfSet, requireSameTime } from '../particle-set/files.ts';
import { datasetNames } from '../particle-set/names.ts';
import { attributesOf, findGroup } from './attributes.ts';
import type { Hdf5Part } from './columns.ts';
import { findDataset, requireRoomFor } from './datasets.ts';
import { readFile } from './file.ts';
import type { Header } from './header.ts';
import { gasGroup } from './layout.ts';

export function surveyParts(path: string, header: Header, options: ReadOptions): Hdf5Part[] {
  const parts: Hdf5Part[] = [];
  const otherTypes = [...header.totals.keys()].filter(
    (type) => type > 0 && header.totals[type] > 0,
  );
  let total = 0;
  for (const partPath of pathsOfSet(path, header.files, '.hdf5')) {
    const { count, names, types } = readFile(partPath, (file) => {
      requireSameTime(
        path,
        header.time,
        partPath,
        attributesOf(file, 'Header').number('Time') ?? 0,
      );
      const types = file.keys().flatMap((name) => {
        const [, type] = /^PartType([1-9]\d*)$/.exec(name) ?? [];
        return type && findGroup(file, name)?.keys().length ? [Number(type)] : [];
      });
      const group = findGroup(file, gasGroup);
      return { count: countGas(file, group, partPath), names: group?.keys() ?? [], types };
    });
    otherTypes.push(...types);
    if (count > 0) parts.push({ path: partPath, start: total, count, names });
    total += count;
  }

  const [statedTotal] = header.totals;
  if (statedTotal && statedTotal !== total) {
    throw new InputError(
      `${path}: Header/NumPart_Total claims ${statedTotal} gas particles, but there are ${total}.`,
    );
  }
  if (total === 0)
    throw new InputError(`${path} has no gas particles: they belong in ${gasGroup}.`);
  noteOtherTypes(path, otherTypes, options);
  return parts;
}

function countGas(file: File, group: Group | undefined, path: string): number {
  const coordinates = group && findDataset(group, datasetNames.position);
  if (group && !coordinates && group.keys().length > 0) {
    throw new InputError(
      `${path}: ${gasGroup} has no Coordinates; it has ${group.keys().join(', ')}.`,
    );
  }
  const count = coordinates?.shape?.[0] ?? 0;
  const stated = attributesOf(file, 'Header').number('NumPart_ThisFile') ?? count;
  if (stated !== count) {
    throw new InputError(
      `${path}: Header/NumPart_ThisFile claims ${stated} gas particles, but ${gasGroup}/Coordinates has ${counted(count, 'row')}.`,
    );
  }
  if (coordinates) requireRoomFor(file, coordinates, count, 'particles');
  return count;
}
