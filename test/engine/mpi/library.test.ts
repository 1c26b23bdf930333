import { expect, onTestFinished, test, vi } from 'vitest';
import { startMpi } from '../../../src/engine/mpi/library.ts';

const library = vi.hoisted(() => ({ abiVersion: 0, world: undefined }));

/** MPICH 5, which is built with its own handles or with the standard's, and has one name for both. */
vi.mock('koffi', () => ({
  load: () => ({
    func:
      (declaration: string) =>
      (...values) => {
        if (/Abi_get_version/.test(declaration)) values[0][0] = library.abiVersion;
        if (/Get_library_version/.test(declaration)) values[0].write('MPICH Version: 5.0.0');
        if (/Comm_size/.test(declaration)) library.world = values[0];
      },
  }),
}));

test('the handles follow the ABI that a library reports, and not its name', async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const name of ['UCX_MEM_EVENTS', 'UCX_DEBUG_SIGNO']) vi.stubEnv(name, undefined);
  const worldOf = async (abiVersion: number) => {
    library.abiVersion = abiVersion;
    await startMpi(['libmpi.so']);
    return library.world;
  };
  expect(await worldOf(-1)).toBe(0x44000000);
  expect(await worldOf(1)).toBe(0x101);
  await expect(worldOf(2)).rejects.toThrow(/version 2 of MPI's standard ABI/);
});
