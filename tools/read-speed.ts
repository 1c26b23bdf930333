/**
 * The processor time of reading two million particles, beside h5py's for the same datasets:
 * `npm run build && node --expose-gc --import tsx tools/read-speed.ts`. It needs Python with h5py.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { textTable } from '../src/analysis/text-table.ts';
import type * as Formats from '../src/io/formats.ts';

const built = new URL('../dist/io/formats.js', import.meta.url).href;
const { readState, outputFormats } = (await import(built)) as typeof Formats;
const repeats = 11;
const folder = mkdtempSync(join(tmpdir(), 'hydro-'));

const python = (script: string, ...args: string[]): string =>
  execFileSync(process.env.PYTHON ?? 'python3', ['-c', script, ...args], {
    cwd: folder,
  }).toString();

const write = `
import h5py, numpy as np
n, random = 2_000_000, np.random.default_rng(1)
gas = dict(Coordinates=random.random((n, 3)), Velocities=random.normal(size=(n, 3)), Masses=np.full(n, 1 / n),
           InternalEnergy=1 + random.random(n), ParticleIDs=np.arange(1, n + 1, dtype='u8'))
for path, size, packed in ('double.h5', '8', False), ('single.h5', '4', False), ('packed.h5', '4', True):
    with h5py.File(path, 'w') as f:
        f.create_group('Header').attrs['BoxSize'] = 1.0
        for name, values in gas.items():
            filters = dict(chunks=(2**17, *values.shape[1:]), shuffle=True, compression='gzip', fletcher32=True)
            f.create_dataset('PartType0/' + name, data=values.astype(values.dtype.kind + size), **(filters if packed else {}))
`;

/** Prints the median as stored, and the median into 64 bits, as we deliver them. */
const time = `
import h5py, sys, time, statistics
def milliseconds(widen):
    start = time.process_time()
    with h5py.File(sys.argv[1]) as f:
        gas = [d[:].astype(d.dtype.kind + '8', copy=False) if widen else d[:] for d in f['PartType0'].values()]
    return 1e3 * (time.process_time() - start)
print(*(round(statistics.median(milliseconds(widen) for _ in range(${repeats}))) for widen in (False, True)))
`;

async function medianMilliseconds(path: string): Promise<number> {
  const times: number[] = [];
  while (times.length < repeats) {
    // So that freeing the last read's arrays is not counted.
    globalThis.gc?.();
    await setTimeout(100);
    const start = process.cpuUsage();
    await readState(path);
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1e3);
  }
  return Math.round(times.sort((a, b) => a - b)[repeats >> 1]);
}

try {
  python(write);
  const gas = await readState(join(folder, 'double.h5'));
  await outputFormats.hdf5.write(join(folder, 'snapshot.h5'), gas, {}, {});
  await outputFormats.gadget1.write(join(folder, 'double.gadget'), gas, {}, { double: true });
  await outputFormats.gadget1.write(join(folder, 'single.gadget'), gas, {}, {});
  const rows = [['File', 'hydro, ms', 'h5py', 'h5py into 64 bits']];
  for (const name of [
    'double.h5',
    'single.h5',
    'packed.h5',
    'snapshot.h5',
    'double.gadget',
    'single.gadget',
  ]) {
    const theirs = name.endsWith('.h5') ? python(time, name).trim().split(' ') : [];
    rows.push([name, `${await medianMilliseconds(join(folder, name))}`, ...theirs]);
  }
  console.log(textTable(rows));
} finally {
  rmSync(folder, { recursive: true });
}
