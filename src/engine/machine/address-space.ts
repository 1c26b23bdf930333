/**
 * Living under `ulimit -v`.
 *
 * V8 reserves 10 GiB of addresses for each WebAssembly memory, however little is used, so that the
 * processor can trap a stray access. Only a flag at Node's start makes it check bounds instead.
 */
import { bytesOnLine, readKernelFile } from './kernel-files.ts';

const GiB = 2 ** 30;
const checkBounds = '--disable-wasm-trap-handler';
/** For three memories (HDF5's, the solver's and the renderer's), Node itself and its threads. */
const roomForTraps = 40 * GiB;
const wasmPageBytes = 65536;
/** A worker's stack, heap and compiled code. */
const bytesPerThread = 2 ** 27;

/** The soft limit in bytes, or Infinity. */
function resourceLimit(name: string): number {
  const limits = readKernelFile('/proc/self/limits');
  return Number(new RegExp(`^Max ${name} +(\\d+)`, 'm').exec(limits)?.[1] ?? Infinity);
}

const addressLimit = (): number => resourceLimit('address space');

const checksBounds = (): boolean =>
  [...process.execArgv, process.env.NODE_OPTIONS].join(' ').includes(checkBounds);

/** The flags that Node lacks to fit the limit. Mostly none. */
export function missingNodeFlags(): string[] {
  const limit = addressLimit();
  if (limit >= roomForTraps || checksBounds()) return [];
  // A memory still reserves all that it may grow to. HDF5's, the solver's and the rest get a third each.
  const room = limit - bytesOnLine(readKernelFile('/proc/self/status'), 'VmSize');
  const pages = Math.min(Math.floor(room / 3 / wasmPageBytes), (4 * GiB) / wasmPageBytes);
  return [checkBounds, `--wasm-max-mem-pages=${pages}`];
}

/** V8 aborts the process if it finds no addresses for a new thread. They may take an eighth. */
export const mostThreads = (): number => Math.ceil(addressLimit() / 8 / bytesPerThread);

export const describeBytes = (bytes: number): string =>
  bytes < GiB ? `${Math.round(bytes / 2 ** 20)} MiB` : `${(bytes / GiB).toFixed(1)} GiB`;

/** V8 has no class of error for it. */
export const isOutOfMemory = (error: unknown): boolean =>
  error instanceof RangeError && /memory|allocation failed/i.test(error.message);

/** What to tell a user to whom the system has refused memory. */
export function outOfMemoryAdvice(): string {
  const [addresses, data] = [addressLimit(), resourceLimit('data size')];
  const remedy = 'lower the resolution, or split a particle run over more MPI ranks.';
  if (data < addresses) {
    return `The data size is limited to ${describeBytes(data)} (ulimit -d). Raise that, ${remedy}`;
  }
  if (addresses === Infinity) return `Free some memory, ${remedy}`;
  const limited = `The address space is limited to ${describeBytes(addresses)} (ulimit -v).`;
  return missingNodeFlags().length > 0
    ? `${limited} Raise that, or start Node with ${checkBounds}.`
    : `${limited} Raise that, ${remedy}`;
}
