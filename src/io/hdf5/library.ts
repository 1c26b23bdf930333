/** Starts h5wasm, with its errors thrown as exceptions. */
import { ready } from 'h5wasm/node';
import { RunError } from '../../core/errors.ts';
import { outOfMemoryAdvice } from '../../engine/machine/address-space.ts';

/** The part of Emscripten's file system that is used here. */
interface FileSystem {
  open(path: string, flags: number, mode?: number): Stream;
  unlink(path: string): void;
  createStream(description: object): Stream;
  closeStream(descriptor: number): void;
}

interface Stream {
  fd: number;
}

const isTemporaryFile = (path: string): boolean => /^\/tmp\/tmpfile_[A-Za-z]{6}$/.test(path);
const regularFile = 0o100600;

/**
 * h5wasm passes the text of each error through C's tmpfile(), which always opens a file in /tmp, and
 * it never closes that file. Windows and read-only containers have no /tmp to write in.
 */
function keepErrorTextInMemory(files: FileSystem): void {
  const { open, unlink } = files;
  let latest: Stream | undefined;
  files.unlink = (path) => void (isTemporaryFile(path) || unlink(path));
  files.open = (path, flags, mode) => {
    if (!isTemporaryFile(path)) return open(path, flags, mode);
    if (latest) files.closeStream(latest.fd);
    let text = Buffer.alloc(0);
    const stream_ops = {
      write(_: Stream, heap: Int8Array, start: number, length: number) {
        text = Buffer.concat([text, new Uint8Array(heap.buffer, start, length)]);
        return length;
      },
      read(_: Stream, heap: Int8Array, start: number, length: number, position: number) {
        const piece = text.subarray(position, position + length);
        heap.set(piece, start);
        return piece.length;
      },
      // The text is written in one go, and only ever rewound.
      llseek: (_: Stream, offset: number) => offset,
    };
    const node = { mode: regularFile };
    latest = files.createStream({ path, flags, node, position: 0, seekable: true, stream_ops });
    return latest;
  };
}

// Its code is part of the package, so only its memory can fail, but its loader hides that cause.
export const library: Awaited<typeof ready> = await ready.catch((cause) => {
  throw new RunError(`The HDF5 library found no memory to start in. ${outOfMemoryAdvice()}`, {
    cause,
  });
});
keepErrorTextInMemory(library.FS as unknown as FileSystem);
// Without this, a damaged file reads as garbage.
library.activate_throwing_error_handler();
