/** The watchdog cuts off a read that waits too long for the disk, and starts it again. */
import { join } from 'node:path';
import { File } from 'h5wasm/node';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readStateFile, writeSnapshot } from '../../src/io/formats.ts';
import { emptyInventory } from '../../src/io/inventory.ts';
import { projectRoot } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { listener, tube } from '../support/gas.ts';

async function accountOf(path: string) {
  const { warn, warnings } = listener();
  const inventory = emptyInventory();
  const { state } = await readStateFile(path, { warn, inventory });
  return { state, warnings, inventory };
}

/** As `accountOf`, with a disk that hangs as the file is closed for the `nth` time. */
async function accountAfterHang(path: string, nth: number) {
  const { close } = File.prototype;
  let [calls, hasWaitedOut] = [0, false];
  const spy = vi.spyOn(File.prototype, 'close').mockImplementation(function (this: File) {
    const status = close.call(this);
    if (++calls === nth) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
      hasWaitedOut = true;
    }
    return status;
  });
  onTestFinished(() => spy.mockRestore());
  const account = await accountOf(path);
  expect([calls > nth, hasWaitedOut]).toEqual([true, false]);
  return account;
}

test('a header and a mesh that are read again give each warning and note once', async () => {
  const path = join(tempFolder(), 'mesh.h5');
  await writeSnapshot(path, (await readStateFile(`${projectRoot}ic/sod-mesh.h5`)).state);
  const file = new File(path, 'a');
  file.create_group('Cosmology').create_attribute('Cosmological run', 1);
  file.create_group('Mesh/Notes');
  file.close();

  const usual = await accountOf(path);
  expect(usual.warnings).toEqual([
    expect.stringMatching(/cosmological header/),
    expect.stringMatching(/also has Notes/),
  ]);
  expect(await accountAfterHang(path, 1)).toEqual(usual);
});

test('a file that is surveyed again has its particles counted once', async () => {
  const path = join(tempFolder(), 'ic.h5');
  await writeSnapshot(path, tube());
  const usual = await accountOf(path);
  expect(await accountAfterHang(path, 2)).toEqual(usual);
});
