/** As much of `node:zlib` as the readers call. */
import { unzlibSync } from 'fflate';

export function inflateSync(data: Uint8Array, options: { maxOutputLength: number }): Uint8Array {
  return unzlibSync(data, { out: new Uint8Array(options.maxOutputLength) });
}

/** Only checkpoints need it, and the page takes none. */
export const crc32 = undefined;
