import { execFileSync } from 'node:child_process';
import type { TestContext } from 'vitest';
import { tempFolder } from './folders.ts';
import { needPython } from './needs.ts';

/** 64 particles on a lattice in the unit box: `gas` by dataset, and `write(path, gas, Group={…})`. */
const prelude = `
import h5py, numpy as np
x = (np.indices((4, 4, 4)).reshape(3, -1).T + 0.5) / 4
gas = dict(Coordinates=x, Velocities=0 * x + 1, Masses=np.full(64, 2.0), InternalEnergy=1.0 + np.arange(64), ParticleIDs=np.arange(1, 65))
def write(path, datasets, **groups):
    with h5py.File(path, 'w') as f:
        f.create_group('Header').attrs['BoxSize'] = 1.0
        for name, attributes in groups.items(): f.require_group(name).attrs.update(attributes)
        for name, values in datasets.items():
            if isinstance(values, h5py.VirtualLayout): f.require_group('PartType0').create_virtual_dataset(name, values)
            else: f['PartType0/' + name] = values
`;

/** A new folder with the files that the script writes. */
export function madeWithH5py(context: Pick<TestContext, 'skip'>, script: string): string {
  const cwd = tempFolder();
  execFileSync(needPython(context, 'h5py'), ['-c', prelude + script], { cwd });
  return cwd;
}
