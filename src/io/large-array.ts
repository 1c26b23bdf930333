/**
 * Arrays for a file's values. Most of the time of reading goes into the kernel's handing out fresh
 * memory 4 KiB at a time, so large ones ask Linux for huge pages, as NumPy's do. That takes the
 * optional package koffi; without it they are ordinary arrays.
 */
import { createRequire } from 'node:module';
import type Koffi from 'koffi';

const hugePageBytes = 2 ** 21;
const MADV_HUGEPAGE = 14;

let advise: ((buffer: ArrayBufferLike) => void) | undefined;

export function largeArray<T extends ArrayBufferView>(
  type: new (length: number) => T,
  length: number,
): T {
  const array = new type(length);
  if (array.byteLength >= 2 * hugePageBytes) (advise ??= hugePageAdviser())(array.buffer);
  return array;
}

function hugePageAdviser(): (buffer: ArrayBufferLike) => void {
  if (process.platform !== 'linux') return () => undefined;
  try {
    const koffi = createRequire(import.meta.url)('koffi') as typeof Koffi;
    const madvise = koffi.load(null).func('int madvise(uintptr_t, size_t, int)');
    return (buffer) => {
      const address = Number(koffi.address(buffer));
      const start = Math.ceil(address / hugePageBytes) * hugePageBytes;
      const pages = Math.floor((address + buffer.byteLength - start) / hugePageBytes);
      madvise(start, pages * hugePageBytes, MADV_HUGEPAGE);
    };
  } catch {
    return () => undefined;
  }
}
