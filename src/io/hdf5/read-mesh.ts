/** The mesh snapshots that write.ts makes. */
import type { File, Group } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import type { Dimension, Mesh } from '../../core/state.ts';
import { widthOf } from '../../simulation/check-state.ts';
import { triple } from '../../simulation/extent.ts';
import { limits } from '../../simulation/limits.ts';
import type { ReadOptions } from '../format.ts';
import { noteLeftOut, noteUsed } from '../inventory.ts';
import { datasetNames } from '../particle-set/names.ts';
import { findDataset, isNumeric, NumberDataset, requireRoomFor } from './datasets.ts';
import type { Header } from './header.ts';
import { meshGroup } from './layout.ts';

export function readMesh(file: File, group: Group, header: Header, options: ReadOptions): Mesh {
  const path = file.filename;
  const densities = findDataset(group, datasetNames.density);
  const shape = densities?.shape ?? [];
  const count = widthOf(shape);
  if (shape.length < 1 || shape.length > 3 || count < 1 || !header.box) {
    throw new InputError(
      `${path}: a mesh needs Header/BoxSize, and ${meshGroup}/Density with 1 to 3 axes.`,
    );
  }
  if (count > limits.cells) {
    throw new InputError(`${path} has ${count} cells, and the limit is ${limits.cells}.`);
  }
  requireRoomFor(file, densities!, count, 'cells');
  const known: string[] = [
    ...datasetNames.density,
    ...datasetNames.velocity,
    ...datasetNames.pressure,
  ];
  noteUsed(
    options,
    group.keys().filter((name) => known.includes(name)),
  );
  const others = group.keys().filter((name) => !known.includes(name));
  if (!options.withoutExtras)
    noteLeftOut(options, path, others, 'a mesh has only density, velocity and pressure');

  const read = (names: readonly string[], expected: number[]): Float64Array => {
    const dataset = findDataset(group, names);
    if (!dataset || !isNumeric(dataset) || `${dataset.shape}` !== `${expected}`) {
      throw new InputError(
        `${path}: ${meshGroup}/${names[0]} must be numbers of shape ${expected.join(' × ')}.`,
      );
    }
    const values = new Float64Array(widthOf(expected));
    new NumberDataset(file, dataset).readInto(
      { start: 0, end: shape[0] },
      values,
      values.length / shape[0],
    );
    return values;
  };
  return {
    kind: 'mesh',
    dimension: shape.length as Dimension,
    box: header.box,
    time: header.time,
    gamma: header.gamma,
    units: header.units,
    gravityConstant: header.gravityConstant,
    isolated: header.isolated,
    problem: header.problem,
    cells: triple((axis) => shape.at(-1 - axis) ?? 1),
    density: read(datasetNames.density, shape),
    velocity: read(datasetNames.velocity, [...shape, 3]),
    pressure: read(datasetNames.pressure, shape),
  };
}
