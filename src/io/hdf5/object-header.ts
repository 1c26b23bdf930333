/**
 * Finds a dataset's type and place in the file. h5wasm hands over numbers as they are stored but
 * tells only their size, so a float with a short mantissa cannot be told from an ordinary one without
 * this. Sections are those of the HDF5 File Format Specification, version 3.0.
 */
import type { Dataset, File } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import { readInto, withFile } from '../files.ts';
import { signatureOffset } from './signature.ts';
import { atHome } from './linked-files.ts';

const messageType = { datatype: 3, layout: 8, continuation: 16 };
const sharedFlag = 2;
/** No sound header comes near these, and a damaged one must not be followed for ever. */
const [mostBlockBytes, mostBlocks] = [2 ** 24, 2 ** 12];

export interface ObjectHeader {
  /** The file that holds the dataset, which a link may have led to. */
  path: string;
  /** Where in it addresses count from, and their size. */
  base: number;
  addressBytes: number;
  /** The bodies of two messages: sections IV.A.2.d and i. */
  datatype: Buffer;
  layout?: Buffer;
}

/** `dataset` belongs to `file`. */
export const objectHeaderOf = (file: File, dataset: Dataset): ObjectHeader =>
  atHome(file, dataset, readHeader);

function readHeader(file: File, dataset: Dataset): ObjectHeader {
  // A reference to an object is the address of its header.
  const address = Number(Buffer.from(dataset.create_reference().ref_data).readBigUInt64LE());
  const path = file.filename;
  return withFile(path, (descriptor) => {
    const reader = new HeaderReader(descriptor);
    const [{ base, addressBytes }, datatype] = [
      reader,
      reader.bodyOf(messageType.datatype, address),
    ];
    if (datatype)
      return {
        path,
        base,
        addressBytes,
        datatype,
        layout: reader.bodyOf(messageType.layout, address),
      };
    throw new InputError(
      `${path}: the number type of ${dataset.path.slice(1)} is stored in a way that is not supported. Copy the file with h5repack.`,
    );
  });
}

class HeaderReader {
  readonly #descriptor: number;
  /** Addresses count from the superblock, which a user block may precede. */
  readonly base: number = 0;
  readonly addressBytes: number;
  readonly #lengthBytes: number;

  constructor(descriptor: number) {
    this.#descriptor = descriptor;
    this.base = signatureOffset(this.#bytesAt(0, 2 ** 16)) ?? 0;
    // Section II.A.
    const superblock = this.#bytesAt(0, 16);
    [this.addressBytes, this.#lengthBytes] = superblock.subarray(superblock[8] < 2 ? 13 : 9);
  }

  bodyOf(wanted: number, address: number, isShared = false): Buffer | undefined {
    for (const { type, flags, body } of this.#messages(address)) {
      if (type !== wanted) continue;
      if (!(flags & sharedFlag)) return body;
      // Section IV.A.2: a named datatype has a header of its own. One in the shared heap has none.
      const [version, place] = body;
      if (isShared || (version === 3 && place !== 2)) return undefined;
      return this.bodyOf(wanted, numberAt(body, version === 1 ? 8 : 2, this.addressBytes), true);
    }
    return undefined;
  }

  /** Sections IV.A.1.a and b. */
  *#messages(address: number): Generator<{ type: number; flags: number; body: Buffer }> {
    const prefix = this.#bytesAt(address, 40);
    const isVersion2 = prefix.toString('latin1', 0, 4) === 'OHDR';
    const flags = isVersion2 ? prefix[5] : 0;
    const sizeAt = isVersion2 ? 6 + (flags & 0x20 ? 16 : 0) + (flags & 0x10 ? 4 : 0) : 8;
    const sizeBytes = isVersion2 ? 1 << (flags & 3) : 4;
    const [typeBytes, headBytes] = isVersion2 ? [1, flags & 4 ? 6 : 4] : [2, 8];
    // In version 2 a further block has four bytes of signature before it, and a checksum after.
    const margin = isVersion2 ? 4 : 0;

    const blocks = [
      [address + (isVersion2 ? sizeAt + sizeBytes : 16), numberAt(prefix, sizeAt, sizeBytes)],
    ];
    for (let k = 0; k < Math.min(blocks.length, mostBlocks); k++) {
      const block = this.#bytesAt(blocks[k][0], blocks[k][1]);
      for (let at = 0; at + headBytes <= block.length;) {
        const [type, size] = [numberAt(block, at, typeBytes), numberAt(block, at + typeBytes, 2)];
        const body = block.subarray(at + headBytes, at + headBytes + size);
        yield { type, flags: block[at + typeBytes + 2], body };
        if (type === messageType.continuation) {
          const length = numberAt(body, this.addressBytes, this.#lengthBytes);
          blocks.push([numberAt(body, 0, this.addressBytes) + margin, length - 2 * margin]);
        }
        at += headBytes + size;
      }
    }
  }

  #bytesAt(address: number, length: number): Buffer {
    const bytes = Buffer.alloc(Math.max(0, Math.min(length, mostBlockBytes)));
    if (address < 2 ** 52) readInto(this.#descriptor, bytes, this.base + address);
    return bytes;
  }
}

/** Little-endian and unsigned. Bytes past the end count as 0. */
export const numberAt = (bytes: Uint8Array, at: number, length: number): number =>
  bytes.subarray(at, at + length).reduceRight((value, byte) => 256 * value + byte, 0);
