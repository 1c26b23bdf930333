/**
 * The blocks of one binary file. Each is a Fortran record, between two copies of its length. Format 2
 * puts a record with a four-letter label before each; in format 1 their order tells them apart.
 */
import { fstatSync } from 'node:fs';
import { InputError } from '../../core/errors.ts';
import { readInto, withFile } from '../files.ts';
import { decodeHeader, headerBytes, type Header } from './header.ts';

export interface Block {
  /** Where its values start, the gas's first. */
  offset: number;
  /** Values for each particle, and bytes in each value. */
  width: number;
  valueBytes: 4 | 8;
}

export interface BinaryFile {
  format: 1 | 2;
  littleEndian: boolean;
  header: Header;
  /** By the names of their datasets in HDF5. */
  blocks: Map<string, Block>;
  /** The labels or numbers of the others. */
  unknown: string[];
}

/** Which particles a block covers: all, those whose mass is not in the header, or the gas. */
type Cover = 'all' | 'weighed' | 'gas';

export const blockKinds: Record<string, [name: string, cover: Cover, width: number]> = {
  POS: ['Coordinates', 'all', 3],
  VEL: ['Velocities', 'all', 3],
  ID: ['ParticleIDs', 'all', 1],
  MASS: ['Masses', 'weighed', 1],
  U: ['InternalEnergy', 'gas', 1],
  RHO: ['Density', 'gas', 1],
  NE: ['ElectronAbundance', 'gas', 1],
  NH: ['NeutralHydrogenAbundance', 'gas', 1],
  HSML: ['SmoothingLength', 'gas', 1],
  SFR: ['StarFormationRate', 'gas', 1],
  POT: ['Potential', 'all', 1],
  ACCE: ['Acceleration', 'all', 3],
  ENDT: ['RateOfChangeOfEntropy', 'gas', 1],
  TSTP: ['TimeStep', 'all', 1],
  BFLD: ['MagneticField', 'gas', 3],
};

/** The blocks of initial conditions, in order. One that does not fit is an error. */
const basic = ['POS', 'VEL', 'ID', 'MASS', 'U'];
export const labelBytes = 8;

/** Undefined unless the first record is a header, or the label of one. */
export function formatOf(
  bytes: Uint8Array,
): Pick<BinaryFile, 'format' | 'littleEndian'> | undefined {
  if (bytes.length < 8) return undefined;
  const start = Buffer.from(bytes.subarray(0, 8));
  const [format, length] =
    start.toString('latin1', 4) === 'HEAD'
      ? ([2, labelBytes] as const)
      : ([1, headerBytes] as const);
  if (start.readUInt32LE() === length) return { format, littleEndian: true };
  return start.readUInt32BE() === length ? { format, littleEndian: false } : undefined;
}

interface FortranRecord {
  offset: number;
  length: number;
}

export function surveyFile(path: string): BinaryFile {
  return withFile(path, (descriptor) => {
    const bytesAt = (offset: number, length: number): Uint8Array =>
      readInto(descriptor, new Uint8Array(length), offset);
    const layout = formatOf(bytesAt(0, 8));
    if (!layout)
      throw new InputError(`${path} does not start with the header of a Gadget binary file.`);
    const wordAt = (offset: number): number =>
      new DataView(bytesAt(offset, 4).buffer).getUint32(0, layout.littleEndian);
    const records = recordsOf(wordAt, fstatSync(descriptor).size, path);
    const labelAt = (offset: number): string =>
      Buffer.from(bytesAt(offset, 4))
        .toString('latin1')
        .replace(/[ \0]+$/, '');
    const [head, ...rest] = layout.format === 1 ? records : labelled(records, labelAt, path);
    if (head.length !== headerBytes) {
      throw new InputError(
        `${path} has a header of ${head.length} bytes, not ${headerBytes}. If it is Gadget-4's, have that write HDF5, or build it with GADGET2_HEADER.`,
      );
    }
    const header = decodeHeader(
      new DataView(bytesAt(head.offset, headerBytes).buffer),
      layout.littleEndian,
    );
    return { ...layout, header, ...identify(rest, header, path) };
  });
}

/** Far more than any code writes. A file of zeros would otherwise be millions of empty records. */
const mostRecords = 1000;

function recordsOf(
  wordAt: (offset: number) => number,
  size: number,
  path: string,
): FortranRecord[] {
  const records: FortranRecord[] = [];
  for (let start = 0; start < size;) {
    const length = start + 4 <= size ? wordAt(start) : 0;
    const end = start + 4 + length;
    if (end + 4 > size) {
      throw new InputError(
        `${path} is truncated or corrupt: the block at byte ${start} reaches past the end of the file, at ${size}.`,
      );
    }
    if (wordAt(end) !== length || records.length === mostRecords) {
      throw new InputError(
        `${path} is corrupt: the block at byte ${start} does not end as it starts.`,
      );
    }
    records.push({ offset: start + 4, length });
    start = end + 4;
  }
  return records;
}

type Labelled = FortranRecord & { label?: string };

function labelled(
  records: FortranRecord[],
  labelAt: (offset: number) => string,
  path: string,
): Labelled[] {
  return records.flatMap(({ offset, length }, k) => {
    if (k % 2 === 1) return [];
    if (length === labelBytes && records[k + 1])
      return { ...records[k + 1], label: labelAt(offset) };
    throw new InputError(
      `${path} is truncated or corrupt: there is no labelled block at byte ${offset - 4}.`,
    );
  });
}

function identify(
  records: Labelled[],
  header: Header,
  path: string,
): Pick<BinaryFile, 'blocks' | 'unknown'> {
  const { counts, masses } = header;
  const sum = (covers: (type: number) => boolean): number =>
    counts.reduce((total, count, type) => total + (covers(type) ? count : 0), 0);
  const covered = {
    all: sum(() => true),
    weighed: sum((type) => masses[type] === 0),
    gas: counts[0],
  };
  // Gadget leaves out a block that covers no particle.
  const order = [...basic, 'RHO', ...(header.cooling === 1 ? ['NE', 'NH'] : []), 'HSML'].filter(
    (label) => covered[blockKinds[label][1]] > 0,
  );

  const blocks = new Map<string, Block>();
  const unknown: string[] = [];
  records
    .filter(({ length }) => length > 0)
    .forEach(({ offset, length, label: own }, k) => {
      const label = own ?? (unknown.length === 0 ? order[k] : undefined);
      const [name, cover, width] =
        label && Object.hasOwn(blockKinds, label) ? blockKinds[label] : [];
      const valueBytes = name && length / (width! * covered[cover!]);
      if (valueBytes === 4 || valueBytes === 8)
        blocks.set(name!, { offset, width: width!, valueBytes });
      else if (!basic.includes(label!)) unknown.push(own ? `the block ${own}` : `block ${k + 2}`);
      else {
        throw new InputError(
          `${path}: the block ${label} has ${length} bytes, which does not fit the header's ${covered[cover!]} particles in single or double precision.`,
        );
      }
    });
  // Other types' masses are no concern here.
  if (masses[0] !== 0) blocks.delete('Masses');
  const needed = ['POS', 'VEL', 'ID', ...(masses[0] === 0 ? ['MASS'] : [])];
  const missing = needed.find((label) => !blocks.has(blockKinds[label][0]));
  if (missing && counts[0] > 0)
    throw new InputError(`${path} is incomplete: it has no block ${missing}.`);
  return { blocks, unknown };
}
