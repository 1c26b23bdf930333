/** The few calls into the system's MPI library that a run needs, all on MPI_COMM_WORLD. */
import type { LibraryHandle } from 'koffi';

/** Words end to end, and where each rank's piece lies among them. */
export interface Pieces {
  words: Int32Array;
  counts: Int32Array;
  starts: Int32Array;
}

/** A call that fails ends the job with the library's own message, as is MPI's default. */
export interface Mpi {
  /** The path or name that was loaded. */
  library: string;
  rank: number;
  size: number;
  maxOfAll(values: Int32Array): Int32Array;
  allGather(values: Float64Array): Float64Array;
  /** One value to and from each rank. */
  allToAll(values: Int32Array): Int32Array;
  allToAllPieces(send: Pieces, receive: Pieces): void;
  finalize(): void;
}

/** MPI fixes the names of its constants, but not their types or values. */
interface Handles {
  type: string;
  world: unknown;
  int: unknown;
  double: unknown;
  max: unknown;
  /** The level of threading at which only the main thread calls MPI. */
  funneled: number;
}

/** Addresses of objects in the library. */
const openMpiHandles = (library: LibraryHandle): Handles => ({
  type: 'void *',
  world: library.symbol('ompi_mpi_comm_world'),
  int: library.symbol('ompi_mpi_int'),
  double: library.symbol('ompi_mpi_double'),
  max: library.symbol('ompi_mpi_op_max'),
  funneled: 1,
});

/** Integers, as its mpi.h defines them. */
const mpichHandles: Handles = {
  type: 'int',
  world: 0x44000000,
  int: 0x4c000405,
  double: 0x4c00080b,
  max: 0x58000001,
  funneled: 1,
};

/** MPI 5.0's standard binary interface: small integers, as wide as pointers. */
const standardHandles: Handles = {
  type: 'uintptr_t',
  world: 0x101,
  int: 0x209,
  double: 0x214,
  max: 0x23,
  funneled: 1024,
};

/** dlopen's flag, on Linux and macOS. */
const bindLazily = 1;

/** Starts the first of `names` that loads. Throws an Error that says why none did. */
export async function startMpi(names: readonly string[]): Promise<Mpi> {
  // On loading, the transport UCX would patch libc and move the end of the heap, which is safe only
  // in a process of one thread. Node has several by now.
  process.env.UCX_MEM_EVENTS ??= 'no';
  // It would also take SIGHUP for itself, as the order to start a debug log.
  process.env.UCX_DEBUG_SIGNO ??= '0';
  const { name: loaded, library } = await loadFirst(names);
  const { type: handle, world, int, double, max, funneled } = handlesOf(library);
  const bind = (name: string, parameters: string[]): ((...values: unknown[]) => void) =>
    library.func(`MPI_${name}`, 'int', parameters);
  const ask = (name: string): number => {
    const answer = new Int32Array(1);
    bind(name, [handle, 'void *'])(world, answer);
    return answer[0];
  };

  const buffer = ['void *', 'int', handle];
  const pieces = ['void *', 'void *', 'void *', handle];
  const allreduce = bind('Allreduce', ['void *', ...buffer, handle, handle]);
  const allgather = bind('Allgather', [...buffer, ...buffer, handle]);
  const alltoall = bind('Alltoall', [...buffer, ...buffer, handle]);
  const alltoallv = bind('Alltoallv', [...pieces, ...pieces, handle]);
  const init = bind('Init_thread', ['void *', 'void *', 'int', 'void *']);

  init(null, null, funneled, new Int32Array(1));
  const size = ask('Comm_size');
  return {
    library: loaded,
    rank: ask('Comm_rank'),
    size,
    maxOfAll(values) {
      const result = new Int32Array(values.length);
      allreduce(values, result, values.length, int, max, world);
      return result;
    },
    allGather(values) {
      const result = new Float64Array(size * values.length);
      allgather(values, values.length, double, result, values.length, double, world);
      return result;
    },
    allToAll(values) {
      const result = new Int32Array(size);
      alltoall(values, 1, int, result, 1, int, world);
      return result;
    },
    allToAllPieces(send, receive) {
      const [from, to] = [send, receive].map((side) => [side.words, side.counts, side.starts, int]);
      alltoallv(...from, ...to, world);
    },
    finalize: bind('Finalize', []),
  };
}

async function loadFirst(
  names: readonly string[],
): Promise<{ name: string; library: LibraryHandle }> {
  const koffi = await import('koffi').catch((cause) => {
    throw new Error('the optional package koffi is not installed (npm install koffi)', { cause });
  });
  const reasons: string[] = [];
  for (const name of names) {
    try {
      // The library's own plug-ins look for its symbols.
      const library = koffi.load(name, { global: true });
      // koffi unloads a library at exit, but Open MPI may have redirected libc's munmap into its own
      // code, which V8 then calls. A second handle, never closed, keeps that code mapped.
      koffi.load(null).func('void *dlopen(const char *, int)')(name, bindLazily);
      return { name, library };
    } catch (error) {
      reasons.push((error as Error).message.replace(/^Failed to load shared library: /, ''));
    }
  }
  throw new Error(`none of ${names.join(', ')} can be loaded (${reasons[0]})`);
}

/** A library's name for itself does not tell: MPICH can be built with either interface. */
function hasStandardAbi(library: LibraryHandle): boolean {
  const major = new Int32Array(1);
  try {
    library.func('int MPI_Abi_get_version(void *, void *)')(major, new Int32Array(1));
  } catch {
    // It is older than MPI 5.0.
    return false;
  }
  if (major[0] > 1) throw new Error(`version ${major[0]} of MPI's standard ABI is not supported`);
  return major[0] === 1;
}

function handlesOf(library: LibraryHandle): Handles {
  if (hasStandardAbi(library)) return standardHandles;
  // MPICH's limit for this text, which is the larger.
  const text = Buffer.alloc(8192);
  library.func('int MPI_Get_library_version(void *, void *)')(text, new Int32Array(1));
  const version = text.toString();
  if (/Open MPI/.test(version)) return openMpiHandles(library);
  if (/MPICH|MVAPICH|Intel/.test(version)) return mpichHandles;
  throw new Error(`"${version.split(/[\n\0]/)[0]}" is of neither Open MPI's nor MPICH's family`);
}
