/** The mesh snapshots that write.ts makes. */
import { statSync } from 'node:fs';
import type { Group } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import type { Dimension, Mesh } from '../../core/state.ts';
import { triple } from '../../simulation/extent.ts';
import { limits } from '../../simulation/limits.ts';
import { findDataset, isNumeric, readNumbers, requireRoomFor } from './datasets.ts';
import type { Header } from './header.ts';
import { datasetNames, meshGroup } from './layout.ts';

export function readMesh(group: Group, header: Header, path: string): Mesh {
  const shape = findDataset(group, datasetNames.density)?.shape ?? [];
  const count = shape.reduce((a, b) => a * b, 1);
  if (shape.length < 1 || shape.length > 3 || count < 1 || !header.box) {
    throw new InputError(
      `${path}: a mesh needs Header/BoxSize, and ${meshGroup}/Density with 1 to 3 axes.`,
    );
  }
  if (count > limits.cells) {
    throw new InputError(`${path} has ${count} cells, and the limit is ${limits.cells}.`);
  }
  requireRoomFor(count, 'cells', statSync(path).size, path);

  const read = (names: readonly string[], expected: number[]): Float64Array => {
    const dataset = findDataset(group, names);
    if (!dataset || !isNumeric(dataset) || `${dataset.shape}` !== `${expected}`) {
      throw new InputError(
        `${path}: ${meshGroup}/${names[0]} must be numbers of shape ${expected.join(' × ')}.`,
      );
    }
    const values = new Float64Array(expected.reduce((a, b) => a * b));
    readNumbers(dataset, { start: 0, end: shape[0] }, values, values.length / shape[0]);
    return values;
  };
  return {
    kind: 'mesh',
    dimension: shape.length as Dimension,
    box: header.box,
    time: header.time,
    gamma: header.gamma,
    problem: header.problem,
    cells: triple((axis) => shape.at(-1 - axis) ?? 1),
    density: read(datasetNames.density, shape),
    velocity: read(datasetNames.velocity, [...shape, 3]),
    pressure: read(datasetNames.pressure, shape),
  };
}
