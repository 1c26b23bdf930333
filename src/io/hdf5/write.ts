/** Snapshots in the one layout that h5py, yt, SWIFT and splash all accept. */
import type { File } from 'h5wasm/node';
import type { Mesh, Particles, State } from '../../core/state.ts';
import { checkLengths } from '../../simulation/check-state.ts';
import type { RunRecord, WriteOptions } from '../format.ts';
import { datasetsOf } from '../particle-set/datasets.ts';
import { datasetNames } from '../particle-set/names.ts';
import { writeNumbers, writeText } from './attributes.ts';
import { writeDataset } from './datasets.ts';
import { writeFile } from './file.ts';
import { codeName, gasGroup, meshGroup } from './layout.ts';
import { writePowers, writeUnits } from './units.ts';
import { writeHeader } from './write-header.ts';

export function writeHdf5(
  path: string,
  state: State,
  record: RunRecord,
  { set }: WriteOptions,
): void {
  checkLengths(state);
  writeFile(path, (file) => {
    const header = writeHeader(file, state, record, set, { types: 6, single: (value) => value });
    writeText(header, 'Code', codeName);
    // yt takes only a cube here, so the true box has attributes of its own.
    writeNumbers(header, 'BoxSize', Math.max(...state.box.size.slice(0, state.dimension)), '<d');
    if (state.isolated) writeNumbers(header, 'Isolated', 1, '<i');
    if (state.units) writeUnits(file, header, state.units);
    if (state.kind === 'particles') writeParticles(file, state);
    else writeMesh(file, state);
  });
}

function writeParticles(file: File, gas: Particles): void {
  const group = file.create_group(gasGroup);
  for (const { name, field, shape, values, powers } of datasetsOf(gas)) {
    const dataset = writeDataset(group, name, [gas.count, ...shape], values);
    if (powers && !field && gas.extras?.[name]) writePowers(dataset, powers, gas.units);
  }
  // Of yt's readers for this layout only AREPO's takes units from the file, and it looks for this.
  if (gas.units && gas.density) {
    writeText(file.create_group('Config'), 'VORONOI', 'No mesh: this only has yt read the units.');
  }
}

function writeMesh(file: File, mesh: Mesh): void {
  const group = file.create_group(meshGroup);
  const shape = mesh.cells.slice(0, mesh.dimension).reverse();
  writeDataset(group, datasetNames.density[0], shape, mesh.density);
  writeDataset(group, datasetNames.velocity[0], [...shape, 3], mesh.velocity);
  writeDataset(group, datasetNames.pressure[0], shape, mesh.pressure);
}
