/** Snapshots in the one layout that h5py, yt, SWIFT and splash all accept. */
import type { File } from 'h5wasm/node';
import type { Mesh, Particles, State } from '../../core/state.ts';
import { checkLengths } from '../../simulation/check-state.ts';
import type { FileSet, RunRecord } from '../format.ts';
import { writeNumbers, writeText } from './attributes.ts';
import { writeDataset } from './datasets.ts';
import { writeFile } from './file.ts';
import {
  codeName,
  datasetNames,
  gasGroup,
  meshGroup,
  snapshotVersion,
  tracerPrefix,
} from './layout.ts';

export function writeHdf5(path: string, state: State, record: RunRecord, set?: FileSet): void {
  checkLengths(state);
  writeFile(path, (file) => {
    writeHeader(file, state, record, set);
    if (state.kind === 'particles') writeParticles(file, state);
    else writeMesh(file, state);
  });
}

function writeHeader(
  file: File,
  state: State,
  { parameters, steps }: RunRecord,
  set?: FileSet,
): void {
  const header = file.create_group('Header');
  const perType = (gas: number): number[] => [gas, 0, 0, 0, 0, 0];
  const count = state.kind === 'particles' ? state.count : 0;
  const { files, total } = set ?? { files: 1, total: count };

  writeNumbers(header, 'Time', state.time, '<d');
  writeNumbers(header, 'Redshift', 0, '<d');
  writeNumbers(header, 'Dimension', state.dimension, '<i');
  // yt takes only a cube here, so the true box has attributes of its own.
  writeNumbers(header, 'BoxSize', Math.max(...state.box.size.slice(0, state.dimension)), '<d');
  writeNumbers(header, 'BoxSides', state.box.size, '<d');
  writeNumbers(header, 'BoxOrigin', state.box.origin, '<d');
  writeNumbers(header, 'NumFilesPerSnapshot', files, '<i');
  writeNumbers(header, 'NumPart_ThisFile', perType(count), '<i');
  writeNumbers(header, 'NumPart_Total', perType(total % 2 ** 32), '<I');
  writeNumbers(header, 'NumPart_Total_HighWord', perType(Math.floor(total / 2 ** 32)), '<I');
  writeNumbers(header, 'MassTable', perType(0), '<d');
  writeNumbers(header, 'Flag_Entropy_ICs', perType(0), '<I');

  writeText(header, 'Code', codeName);
  writeNumbers(header, 'FormatVersion', snapshotVersion, '<i');
  if (state.gamma !== undefined) writeNumbers(header, 'Gamma', state.gamma, '<d');
  if (steps !== undefined) writeNumbers(header, 'Steps', steps, '<d');
  if (state.problem) writeText(header, 'Problem', JSON.stringify(state.problem));
  if (parameters) writeText(header, 'Parameters', JSON.stringify(parameters));
  if (parameters?.kernel) writeText(header, 'Kernel', parameters.kernel);
}

function writeParticles(file: File, particles: Particles): void {
  const group = file.create_group(gasGroup);
  const { count } = particles;
  for (const [field, [name]] of Object.entries(datasetNames)) {
    const values = particles[field as keyof typeof datasetNames];
    const isVector = field === 'position' || field === 'velocity';
    if (values) writeDataset(group, name, isVector ? [count, 3] : [count], values);
  }
  for (const [name, values] of Object.entries(particles.tracers ?? {})) {
    writeDataset(group, tracerPrefix + name, [count], values);
  }
}

function writeMesh(file: File, mesh: Mesh): void {
  const group = file.create_group(meshGroup);
  const shape = mesh.cells.slice(0, mesh.dimension).reverse();
  writeDataset(group, datasetNames.density[0], shape, mesh.density);
  writeDataset(group, datasetNames.velocity[0], [...shape, 3], mesh.velocity);
  writeDataset(group, datasetNames.pressure[0], shape, mesh.pressure);
}
