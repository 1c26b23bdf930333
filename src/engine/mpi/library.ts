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
}

/** Addresses of objects in the library. */
const openMpiHandles = (library: LibraryHandle): Handles => ({
  type: 'void *',
  world: library.symbol('ompi_mpi_comm_world'),
  int: library.symbol('ompi_mpi_int'),
  double: library.symbol('ompi_mpi_double'),
  max: library.symbol('ompi_mpi_op_max'),
});

/** Integers, as its mpi.h defines them. */
const mpichHandles: Handles = {
  type: 'int',
  world: 0x44000000,
  int: 0x4c000405,
  double: 0x4c00080b,
  max: 0x58000001,
};

/** Worker threads never call MPI. */
const threadFunneled = 1;

/** Starts the first of `names` that loads. Throws an Error that says why none did. */
export async function startMpi(names: readonly string[]): Promise<Mpi> {
  // On loading, the transport UCX would patch libc and move the end of the heap, which is safe only
  // in a process of one thread. Node has several by now.
  process.env.UCX_MEM_EVENTS ??= 'no';
  const library = await loadFirst(names);
  const { type: handle, world, int, double, max } = handlesOf(library);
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

  init(null, null, threadFunneled, new Int32Array(1));
  const size = ask('Comm_size');
  return {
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

async function loadFirst(names: readonly string[]): Promise<LibraryHandle> {
  const koffi = await import('koffi').catch((cause) => {
    throw new Error('the optional package koffi is not installed (npm install koffi)', { cause });
  });
  const reasons: string[] = [];
  for (const name of names) {
    try {
      // The library's own plug-ins look for its symbols.
      return koffi.load(name, { global: true });
    } catch (error) {
      reasons.push((error as Error).message.replace(/^Failed to load shared library: /, ''));
    }
  }
  throw new Error(`none of ${names.join(', ')} can be loaded (${reasons[0]})`);
}

function handlesOf(library: LibraryHandle): Handles {
  // MPICH's limit for this text, which is the larger.
  const text = Buffer.alloc(8192);
  library.func('int MPI_Get_library_version(void *, void *)')(text, new Int32Array(1));
  const version = text.toString();
  if (/Open MPI/.test(version)) return openMpiHandles(library);
  if (/MPICH|MVAPICH|Intel/.test(version)) return mpichHandles;
  throw new Error(`"${version.split(/[\n\0]/)[0]}" is of neither Open MPI's nor MPICH's family`);
}
