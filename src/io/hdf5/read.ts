/** Initial conditions and snapshots in HDF5, whichever code wrote them. */
import type { Particles, Units } from '../../core/state.ts';
import type { ReadOptions, StateFile } from '../format.ts';
import { withheld } from '../inventory.ts';
import { assembleParticles } from '../particle-set/assemble.ts';
import { startsAtZero } from '../particle-set/corner.ts';
import { isPhantomDump, readPhantom } from '../phantom/read.ts';
import { findGroup } from './attributes.ts';
import { Hdf5Columns } from './columns.ts';
import { readFile } from './file.ts';
import { readHeader } from './header.ts';
import { gasGroup, meshGroup } from './layout.ts';
import { surveyParts } from './parts.ts';
import { readMesh } from './read-mesh.ts';
import { readUnits } from './units.ts';

export function readHdf5(path: string, options: ReadOptions): StateFile {
  const { header, mesh, notes } = readFile(path, (file) => {
    if (isPhantomDump(file)) return {};
    const notes = withheld(options);
    const header = readHeader(file, path, notes);
    const group = findGroup(file, meshGroup);
    return { header, mesh: group && readMesh(file, group, header, notes), notes };
  });
  if (!header) return readPhantom(path, options);
  notes.release();
  if (mesh) return { state: mesh, ...header.record };

  const columns = new Hdf5Columns(surveyParts(path, header, options), gasGroup);
  const state = assembleParticles(columns, header, path, options);
  if (!header.isOurSwift) return { state, ...header.record };
  restoreOrigin(state);
  return {
    state,
    ...header.record,
    layout: { summary: "HDF5 in SWIFT's layout", outputFormat: 'swift' },
  };
}

function restoreOrigin(gas: Particles): void {
  if (startsAtZero(gas)) return;
  const { position, dimension, box } = gas;
  for (let k = 0; k < position.length; k++) if (k % 3 < dimension) position[k] += box.origin[k % 3];
}

export const unitsOfFile = (path: string): Units | undefined => readFile(path, readUnits);
