/**
 * HDF5 trusts the sizes in a file, and most files have no checksums on them. A damaged one can make
 * it ask for gigabytes, loop, or write over its own memory. Here its memory and time are bounded
 * by what the file warrants, and after a failure it is put back as it was at the start, so that
 * later files are safe.
 */
import { statSync } from 'node:fs';
import { InputError } from '../../core/errors.ts';
import { library } from './library.ts';
import { Stalled, withWatchdog } from './watchdog.ts';

/** For the library's caches and a file's structure, on top of twice the file's size. */
const spareBytes = 2 ** 26;
const slowestBytesPerSecond = 2 ** 26;
/** What Emscripten prints on the way, which the error then says better. */
const chatter = /^(growMemory|Failed to grow|Cannot enlarge|Aborted\(|warning: Invalid UTF-8)/;

interface Reading {
  heapLimit: number;
  /** Whether an exception has passed through the library, which leaves its work half done. */
  isUpset?: boolean;
  /** What to say in place of an error that would explain nothing. */
  fault?: string;
}

let pristine: Uint8Array | undefined;
const restore = (): void => library.HEAPU8.set(pristine!);
/** The outermost read under way. */
let reading: Reading | undefined;

/** Lets the read under way take this much more, for data whose size has been checked. */
export function allowHeap(bytes: number): void {
  if (reading) reading.heapLimit += bytes;
}

/** Whatever `read` does, the result is its value or an InputError. Calls may nest. */
export function contained<T>(path: string, read: () => T): T {
  if (reading) return watched(read, reading);
  pristine ??= library.HEAPU8.slice();
  const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  const heapBefore = library.HEAPU8.length;
  const own: Reading = { heapLimit: heapBefore + spareBytes + 2 * size };
  const { grow } = WebAssembly.Memory.prototype;
  const { write } = process.stderr;
  WebAssembly.Memory.prototype.grow = function (pages) {
    if (this.buffer.byteLength + pages * 2 ** 16 <= own.heapLimit) return grow.call(this, pages);
    throw new RangeError((own.fault = 'it asks for far more memory than its size warrants'));
  };
  process.stderr.write = ((text: string, ...rest: []) =>
    chatter.test(text) || write.call(process.stderr, text, ...rest)) as typeof write;
  try {
    reading = own;
    // The longest work between two reads is to unpack one chunk.
    const idleSeconds = (): number => 1 + (own.heapLimit - heapBefore) / slowestBytesPerSecond;
    return withWatchdog(() => watched(read, own), idleSeconds, restore);
  } catch (cause) {
    if (cause instanceof Stalled) own.fault = 'the HDF5 library does not get to its end';
    if (!own.fault) throw cause;
    throw new InputError(`${path} cannot be read, and is probably damaged: ${own.fault}.`, {
      cause,
    });
  } finally {
    WebAssembly.Memory.prototype.grow = grow;
    process.stderr.write = write;
    reading = undefined;
    if (own.isUpset) restore();
  }
}

function watched<T>(read: () => T, own: Reading): T {
  try {
    return read();
  } catch (error) {
    const cause = error instanceof InputError ? error.cause : error;
    own.isUpset ||= cause !== undefined;
    if (cause === error || cause instanceof WebAssembly.RuntimeError)
      own.fault ??= 'the HDF5 library fails on it';
    throw error;
  }
}
