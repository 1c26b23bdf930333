/** Where a launcher's own MPI library may be. */
import { existsSync, realpathSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { readKernelFile } from '../machine/kernel-files.ts';
import type { Family } from './launcher.ts';

const openMpi = ['libmpi.so.40', 'libmpi_ibm.so', 'libmpi.40.dylib'];
/** Intel MPI, MVAPICH and Cray MPICH keep to MPICH's binary interface. */
const mpich = ['libmpi.so.12', 'libmpich.so.12', 'libmpi_cray.so.12', 'libmpi.12.dylib'];
const standardAbi = ['libmpi_abi.so.1', 'libmpi_abi.1.dylib'];

const namesOf: Record<Family, string[]> = {
  'Open MPI': [...openMpi, ...standardAbi],
  // Open MPI can be built to speak PMI too.
  MPICH: [...mpich, ...standardAbi, ...openMpi],
  // The unversioned name is that of the loaded module.
  any: ['libmpi.so', ...openMpi, ...mpich, ...standardAbi],
};

/**
 * The paths and names to try, in order. What is installed with the launcher comes first: conda, for
 * one, does not tell the system's loader where its libraries are.
 */
export function librariesToTry(
  family: Family,
  environment: NodeJS.ProcessEnv,
  ancestors = ancestorPrograms(),
): string[] {
  if (environment.HYDRO_MPI) return [environment.HYDRO_MPI];
  const names = namesOf[family];
  const launcher = ancestors.find(isLauncher) ?? mpiexecOn(environment.PATH);
  const folders = launcher
    ? ['lib', 'lib64', 'lib/release'].map((folder) => join(dirname(launcher), '..', folder))
    : [];
  const installed = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...installed.filter(existsSync), ...names];
}

/** Or the daemon that stands for it on each host. */
const isLauncher = (path: string): boolean =>
  /^(mpiexec|mpirun|mpispawn|orte|prte|hydra_)/.test(basename(path));

function mpiexecOn(searchPath = ''): string | undefined {
  const paths = searchPath.split(delimiter).map((folder) => join(folder, 'mpiexec'));
  const found = paths.find(existsSync);
  return found && realpathSync(found);
}

/** The parent's executable, then that of its parent, and so on, as far as the system shows them. */
function ancestorPrograms(pid = process.ppid): string[] {
  const executable = `/proc/${pid}/exe`;
  if (!existsSync(executable)) return [];
  const parent = Number(/^PPid:\s*(\d+)/m.exec(readKernelFile(`/proc/${pid}/status`))?.[1]);
  try {
    return [realpathSync(executable), ...ancestorPrograms(parent)];
  } catch {
    return [];
  }
}
