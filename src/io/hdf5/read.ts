/** Initial conditions and snapshots in HDF5, whichever code wrote them. */
import type { ReadOptions, StateFile } from '../format.ts';
import { findGroup } from './attributes.ts';
import { readFile } from './file.ts';
import { readHeader } from './header.ts';
import { meshGroup } from './layout.ts';
import { readMesh } from './read-mesh.ts';
import { readParticles } from './read-particles.ts';

export function readHdf5(path: string, options: ReadOptions): StateFile {
  const { header, mesh } = readFile(path, (file) => {
    const header = readHeader(file, path);
    const group = findGroup(file, meshGroup);
    return { header, mesh: group && readMesh(group, header, path) };
  });
  if (header.cosmological) {
    options.warn(
      `${path} has a cosmological header, but there is no expansion here: its time, ` +
        'lengths and velocities are taken as they stand, with no factors of a or h.',
    );
  }
  return { state: mesh ?? readParticles(path, header, options), ...header.record };
}
