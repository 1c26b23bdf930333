import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { createSimulation } from '../../src/index.ts';
import * as arrays from '../../src/io/large-array.ts';
import { leastBytes } from '../../src/simulation/memory-need.ts';
import { hydro } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { tube } from '../support/gas.ts';
import { madeWithH5py } from '../support/python.ts';

test('a mesh too large for a solver is refused before it is made', async () => {
  const sides = 'rho_L = 1\nu_L = 0\np_L = 1\nrho_R = 1\nu_R = 0\np_R = 1';
  const cwd = tempFolder({
    p: 'tmax = 1\nndim = 2\nnx = 9000',
    ic: `filetype = two-state\n${sides}`,
  });
  const { status, stderr } = await hydro(['run', 'p', 'ic'], { cwd });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/nx = 9000 in 2D makes 81000000 cells, which need at least 5.1 GiB/),
  ]);
});

test('too many particles are refused before they are read', async (context) => {
  const cwd = madeWithH5py(context, `write('ic.h5', dict(Coordinates=np.zeros(22_000_000, 'u1')))`);
  writeFileSync(join(cwd, 'p'), 'tmax = 1');
  const allocations = vi.spyOn(arrays, 'largeArray');
  const { status, stderr } = await hydro(['run', 'p', 'ic.h5'], { cwd });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/22000000 particles, which need at least/),
  ]);
  expect(allocations).not.toHaveBeenCalled();
});

test.for([[[40000]], [[200, 200]], [[34, 34, 34]]])(
  'the leanest scheme takes no less than the bound: %j',
  async ([counts]) => {
    const gas = tube(counts);
    const grow = vi.spyOn(WebAssembly.Memory.prototype, 'grow');
    (await createSimulation(gas, { solver: 'SPH' }, { threads: 1 })).close();
    const { byteLength } = grow.mock.contexts.at(-1).buffer;
    grow.mockRestore();
    expect(byteLength / gas.count).toBeGreaterThan(leastBytes.particle[counts.length - 1]);
  },
);
