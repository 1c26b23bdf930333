/** HDF5's three common filters, undone with Node's own zlib, which is twice as fast as the library's. */
import { inflateSync } from 'node:zlib';

interface Chunk {
  /** A multiple of 4. */
  valueBytes: number;
  /** When unpacked. */
  bytes: number;
  /** Used again for each chunk. */
  unshuffled?: Int32Array;
}

export const fletcher32Filter = 3;

/** By the filter's number. Each gives undefined for data that is damaged. */
export const decoders: Record<number, (data: Uint8Array, chunk: Chunk) => Uint8Array | undefined> =
  {
    1: inflate,
    2: unshuffle,
    [fletcher32Filter]: withoutChecksum,
  };

function inflate(data: Uint8Array, { bytes }: Chunk): Uint8Array | undefined {
  // Room for a checksum too, and for all in one buffer.
  const room = bytes + 64;
  try {
    return inflateSync(data, { chunkSize: room, maxOutputLength: room });
  } catch {
    return undefined;
  }
}

/** The first bytes of all values come first, then all the second bytes, and so on. */
function unshuffle(data: Uint8Array, chunk: Chunk): Uint8Array | undefined {
  if (data.length !== chunk.bytes) return undefined;
  const [count, width] = [chunk.bytes / chunk.valueBytes, chunk.valueBytes / 4];
  const words = (chunk.unshuffled ??= new Int32Array(chunk.bytes / 4));
  for (let word = 0; word < width; word++) {
    const planes = new DataView(data.buffer, data.byteOffset + 4 * word * count, 4 * count);
    interleave(planes, count, words.subarray(word), width);
  }
  return new Uint8Array(words.buffer);
}

/** From four planes of `count` bytes to as many words, `stride` apart: a transpose of 4 × 4 bytes at a time. */
function interleave(planes: DataView, count: number, words: Int32Array, stride: number): void {
  let k = 0;
  for (; k + 4 <= count; k += 4) {
    const a = planes.getInt32(k, true);
    const b = planes.getInt32(k + count, true);
    const c = planes.getInt32(k + 2 * count, true);
    const d = planes.getInt32(k + 3 * count, true);
    const evenLow = (a & 0xff00ff) | ((b & 0xff00ff) << 8);
    const evenHigh = (c & 0xff00ff) | ((d & 0xff00ff) << 8);
    const oddLow = ((a >> 8) & 0xff00ff) | (b & ~0xff00ff);
    const oddHigh = ((c >> 8) & 0xff00ff) | (d & ~0xff00ff);
    words[k * stride] = (evenLow & 0xffff) | (evenHigh << 16);
    words[(k + 1) * stride] = (oddLow & 0xffff) | (oddHigh << 16);
    words[(k + 2) * stride] = (evenLow >>> 16) | (evenHigh & ~0xffff);
    words[(k + 3) * stride] = (oddLow >>> 16) | (oddHigh & ~0xffff);
  }
  for (; k < count; k++) {
    words[k * stride] = [3, 2, 1, 0].reduce(
      (word, byte) => (word << 8) | planes.getUint8(k + byte * count),
      0,
    );
  }
}

/** Fletcher (1982), over big-endian 16-bit words, with the sums in ones' complement. */
function withoutChecksum(data: Uint8Array): Uint8Array | undefined {
  const length = data.length - 4;
  if (length < 0) return undefined;
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const whole = length & ~3;
  let sum = 0;
  let sumOfSums = 0;
  for (let at = 0; at < whole;) {
    // So few words cannot overflow 31 bits.
    for (const end = Math.min(whole, at + 400); at < end; at += 4) {
      const pair = view.getInt32(at);
      const between = (sum + (pair >>> 16)) | 0;
      sum = (between + (pair & 0xffff)) | 0;
      sumOfSums = (sumOfSums + between + sum) | 0;
    }
    sum %= 65535;
    sumOfSums %= 65535;
  }
  for (let at = whole; at < length; at += 2)
    sumOfSums += sum += (data[at] << 8) | (at + 1 < length ? data[at + 1] : 0);
  const matches = (value: number, at: number): boolean =>
    (value - view.getUint16(at, true)) % 65535 === 0;
  return matches(sum, length) && matches(sumOfSums, length + 2)
    ? data.subarray(0, length)
    : undefined;
}
