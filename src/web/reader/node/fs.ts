/** As much of `node:fs` as the readers call, over the files that the user has dropped. */

/** By name. A descriptor is an index into `opened`. */
export const droppedFiles = new Map<string, Uint8Array>();
const opened: { bytes: Uint8Array; position: number }[] = [];

interface Stats {
  size: number;
  isFile(): boolean;
  isFIFO(): boolean;
}

const statsOf = ({ length }: Uint8Array): Stats => ({
  size: length,
  isFile: () => true,
  isFIFO: () => false,
});

/** All files lie in one folder, whatever a path says. */
const find = (path: string): Uint8Array | undefined => droppedFiles.get(path.split('/').at(-1)!);

function bytesOf(path: string): Uint8Array {
  const bytes = find(path);
  if (bytes) return bytes;
  throw Object.assign(new Error(`${path} was not dropped.`), { code: 'ENOENT', syscall: 'open' });
}

export const existsSync = (path: string): boolean => find(path) !== undefined;
export const statSync = (path: string): Stats => statsOf(bytesOf(path));
export const fstatSync = (descriptor: number): Stats => statsOf(opened[descriptor].bytes);
export const openSync = (path: string): number =>
  opened.push({ bytes: bytesOf(path), position: 0 }) - 1;
export const closeSync = (): void => undefined;

export function readSync(
  descriptor: number,
  target: Uint8Array,
  offset: number,
  length: number,
  position: number | null,
): number {
  const file = opened[descriptor];
  const start = position ?? file.position;
  const piece = file.bytes.subarray(start, start + length);
  target.set(piece, offset);
  if (position === null) file.position += piece.length;
  return piece.length;
}

/** The modules that read a format also write it, and so import these. */
function unavailable(): never {
  throw new Error('A browser can only read dropped files.');
}
export {
  unavailable as appendFileSync,
  unavailable as readFileSync,
  unavailable as rmSync,
  unavailable as writeFileSync,
};
