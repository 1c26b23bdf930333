/**
 * Finds a dataset's datatype message in the file. h5wasm hands over numbers as they are stored but
 * tells only their size, so a float with a short mantissa cannot be told from an ordinary one without
 * this. Sections are those of the HDF5 File Format Specification, version 3.0.
 */
import { dirname, posix } from 'node:path';
import type { Dataset, File, Group } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import { readInto, withFile } from '../files.ts';
import { readFile } from './file.ts';
import { signatureOffset } from './signature.ts';
import { findLinkedFile } from './linked-files.ts';

const messageType = { datatype: 3, continuation: 16 };
const sharedFlag = 2;
/** No sound header comes near these, and a damaged one must not be followed for ever. */
const [mostBlockBytes, mostBlocks, mostLinks] = [2 ** 24, 2 ** 12, 16];

/** The body of the message (section IV.A.2.d). `dataset` belongs to `file`. */
export function datatypeMessage(file: File, dataset: Dataset, links = 0): Buffer {
  const external = externalTarget(file, dataset.path);
  if (external && links < mostLinks) {
    const path = findLinkedFile(external.filename, dirname(file.filename))!;
    return readFile(path, (other) =>
      datatypeMessage(other, other.get(external.path) as Dataset, links + 1),
    );
  }
  // A reference to an object is the address of its header.
  const address = Number(Buffer.from(dataset.create_reference().ref_data).readBigUInt64LE());
  const message = withFile(file.filename, (descriptor) =>
    new HeaderReader(descriptor).datatypeAt(address),
  );
  if (message) return message;
  throw new InputError(
    `${file.filename}: the number type of ${dataset.path.slice(1)} is stored in a way that is not supported. Copy the file with h5repack.`,
  );
}

/** Where `path` leaves the file, if it or a group above it is an external link. */
function externalTarget(
  file: Group,
  path: string,
  links = 0,
): { filename: string; path: string } | undefined {
  const names = path.split('/').filter(Boolean);
  for (let depth = 1; depth <= names.length && links < mostLinks; depth++) {
    const [head, rest] = [`/${names.slice(0, depth).join('/')}`, names.slice(depth)];
    const { filename, obj_path } = file.get_external_link(head);
    if (filename) return { filename, path: posix.join('/', obj_path, ...rest) };
    const soft = file.get_link(head);
    if (soft)
      return externalTarget(file, posix.resolve(posix.dirname(head), soft, ...rest), links + 1);
  }
  return undefined;
}

class HeaderReader {
  readonly #descriptor: number;
  /** Addresses count from the superblock, which a user block may precede. */
  readonly #base: number = 0;
  readonly #addressBytes: number;
  readonly #lengthBytes: number;

  constructor(descriptor: number) {
    this.#descriptor = descriptor;
    this.#base = signatureOffset(this.#bytesAt(0, 2 ** 16)) ?? 0;
    // Section II.A.
    const superblock = this.#bytesAt(0, 16);
    [this.#addressBytes, this.#lengthBytes] = superblock.subarray(superblock[8] < 2 ? 13 : 9);
  }

  datatypeAt(address: number, isShared = false): Buffer | undefined {
    for (const { type, flags, body } of this.#messages(address)) {
      if (type !== messageType.datatype) continue;
      if (!(flags & sharedFlag)) return body;
      // Section IV.A.2: a named datatype has a header of its own. One in the shared heap has none.
      const [version, place] = body;
      if (isShared || (version === 3 && place !== 2)) return undefined;
      return this.datatypeAt(numberAt(body, version === 1 ? 8 : 2, this.#addressBytes), true);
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
          const length = numberAt(body, this.#addressBytes, this.#lengthBytes);
          blocks.push([numberAt(body, 0, this.#addressBytes) + margin, length - 2 * margin]);
        }
        at += headBytes + size;
      }
    }
  }

  #bytesAt(address: number, length: number): Buffer {
    const bytes = Buffer.alloc(Math.max(0, Math.min(length, mostBlockBytes)));
    if (address < 2 ** 52) readInto(this.#descriptor, bytes, this.#base + address);
    return bytes;
  }
}

/** Little-endian and unsigned. Bytes past the end count as 0. */
export const numberAt = (bytes: Uint8Array, at: number, length: number): number =>
  bytes.subarray(at, at + length).reduceRight((value, byte) => 256 * value + byte, 0);
