/** The tables of file formats, and the two functions that use them. */
import { existsSync, statSync } from 'node:fs';
import { InputError } from '../core/errors.ts';
import type { State } from '../core/state.ts';
import { ignoreWarning } from '../simulation/messages.ts';
import { isCheckpoint } from './checkpoint.ts';
import { readInto, withFile } from './files.ts';
import type {
  FileHead,
  InputFormat,
  OutputFormat,
  ReadOptions,
  RunRecord,
  StateFile,
} from './format.ts';
import { gadgetInput, gadgetOutput } from './gadget/format.ts';
import { hdf5Input, hdf5Output, swiftOutput } from './hdf5/format.ts';
import { ivkovicInput } from './ivkovic/initial-conditions.ts';
import { snapshotInput, snapshotOutput } from './ivkovic/snapshot.ts';
import { tableInput, whyNotTable } from './table/format.ts';
import { tableOutput } from './table/write.ts';
import { decodeText } from './text.ts';
import { legacyVtkOutput } from './vtk/legacy.ts';
import { unstructuredVtkOutput } from './vtk/unstructured.ts';

/** A file is known by its content, not its name. The first format that recognises it reads it. */
const inputFormats: readonly InputFormat[] = [
  hdf5Input,
  gadgetInput,
  ivkovicInput,
  snapshotInput,
  tableInput,
];

/** A suffix stands for the first format that has it. */
export const outputFormats = {
  hdf5: hdf5Output,
  swift: swiftOutput,
  text: snapshotOutput,
  csv: tableOutput,
  gadget1: gadgetOutput(1),
  gadget2: gadgetOutput(2),
  vtk: legacyVtkOutput,
  vtu: unstructuredVtkOutput,
} satisfies Record<string, OutputFormat>;

export type OutputFormatName = keyof typeof outputFormats;

export const outputFormatOf = (
  name: OutputFormatName = 'hdf5',
): OutputFormat & { suffix: string } => ({
  ...outputFormats[name],
  suffix: outputFormats[name].suffixes[0],
});

/** Initial conditions or a snapshot, in any format. */
export async function readState(path: string, options: Partial<ReadOptions> = {}): Promise<State> {
  return (await readStateFile(path, options)).state;
}

/** As `readState`, with the file's format and its record of the run that wrote it. */
export async function readStateFile(
  name: string,
  { warn = ignoreWarning, parameters = {}, ...options }: Partial<ReadOptions> = {},
): Promise<StateFile & { format: InputFormat }> {
  const path = firstOfSet(name) ?? name;
  const head = readHead(path);
  const format = inputFormats.find((candidate) => candidate.recognises(head));
  if (!format) throw new InputError(`${path} ${whyUnknown(head)}`);
  if (options.rows && !format.isDivisible) {
    throw new InputError(
      `${path} is text, and MPI ranks can share only HDF5 and Gadget's binary files. ` +
        `Convert it first: hydro convert ${path} -o ic.h5`,
    );
  }
  const file = await format.read(path, { warn, parameters, ...options });
  return { ...file, format: { ...format, ...file.layout } };
}

export async function writeSnapshot(
  path: string,
  state: State,
  { format, ...record }: RunRecord & { format?: OutputFormatName } = {},
): Promise<void> {
  await outputFormatOf(format).write(path, state, record, {});
}

export function holdsState(path: string): boolean {
  if (!existsSync(path) || !statSync(path).isFile()) return false;
  const head = readHead(path);
  return inputFormats.some((format) => format.recognises(head));
}

/** A set `name.0.hdf5`, … or `name.0`, … may be called `name` or `name.hdf5`, as in Gadget. */
export function firstOfSet(name: string): string | undefined {
  if (existsSync(name)) return undefined;
  const stem = name.replace(/\.(hdf5|h5)$/, '');
  return [`${stem}.0.hdf5`, `${stem}.0.h5`, `${name}.0`].find(existsSync);
}

export function readHead(path: string): FileHead {
  if (existsSync(path) && statSync(path).isFIFO()) {
    throw new InputError(`${path} is a pipe. Save it to a file first.`);
  }
  const bytes = withFile(path, (descriptor) => readInto(descriptor, new Uint8Array(2 ** 16)));
  return { bytes, text: decodeText(bytes) };
}

function whyUnknown({ bytes, text }: FileHead): string {
  if (bytes.length === 0) return 'is empty.';
  if (text.startsWith('PK')) return 'is a workbook or an archive. Save the particles as CSV.';
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return 'is compressed with gzip. Unpack it first.';
  if (isCheckpoint(text)) return 'is a checkpoint, which only `hydro resume` continues.';
  if (isPhantomDump(bytes)) {
    return (
      "is a dump in Phantom's own binary format, which is not read. Phantom's HDF5 dumps are; " +
      'or make a table of it with "splash to ascii", or with to_csv in Sarracen.'
    );
  }
  const lacking = whyNotTable(text);
  if (lacking) return lacking;
  const known = inputFormats.map((format) => format.summary).join('; ');
  return `is in none of the formats that can be read: ${known}.`;
}

/** Its first Fortran record starts with this integer, in either byte order. */
function isPhantomDump(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return bytes.length >= 8 && [true, false].some((little) => view.getInt32(4, little) === 60769);
}
