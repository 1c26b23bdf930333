/**
 * `Ranks` over MPI.
 *
 * Every collective opens with a roll call. A rank that has failed answers the next one with its
 * error instead, so all ranks learn of it and unwind in order, and none is left waiting.
 */
import { InputError, RunError } from '../../core/errors.ts';
import { gatherText, waitForAll, type Ranks } from '../ranks.ts';
import type { Mpi, Pieces } from './library.ts';

/** A longer message goes in several rounds, which keeps the staging buffers small. */
const wordsPerPiece = 2 ** 20;
/** Under 2 GiB, past which MPI's 32-bit counts of bytes overflow. */
const wordsPerRound = 2 ** 29 - 1;

const errorKinds = { InputError, RunError };

export class MpiRanks implements Ranks {
  readonly rank: number;
  readonly size: number;
  readonly #mpi: Mpi;
  readonly #staging = { send: new Int32Array(1), receive: new Int32Array(1) };
  /** Another rank's error, from when this one hears of it until `together` ends. */
  #heard: unknown;

  constructor(mpi: Mpi) {
    this.#mpi = mpi;
    this.rank = mpi.rank;
    this.size = mpi.size;
  }

  gather(values: readonly number[]): Float64Array {
    this.#requireAllWell(values.length);
    return values.length > 0 ? this.#mpi.allGather(Float64Array.from(values)) : new Float64Array();
  }

  exchange(outgoing: readonly Int32Array[]): Int32Array[] {
    return this.#deliver(outgoing, this.#requireAllWell(-1, this.#longest(outgoing)));
  }

  /** See `Job.together`. */
  async together<T>(work: () => Promise<T>): Promise<T> {
    // A failure from before belongs to the enclosing call.
    waitForAll(this);
    try {
      const result = await work();
      waitForAll(this);
      return result;
    } catch (error) {
      const agreed = this.#heard ?? this.#announce(error);
      this.#heard = undefined;
      throw agreed;
    }
  }

  /** The roll call, as a rank that has failed answers it. */
  #announce(error: unknown): unknown {
    const [failure] = this.#mpi.maxOfAll(Int32Array.of(this.size - this.rank, 0, 0, 0));
    return this.#shareError(this.size - failure, error);
  }

  /** The roll call. `call` tells collectives apart. Returns the largest `length` on any rank. */
  #requireAllWell(call: number, length = 0): number {
    if (this.#heard) throw this.#heard;
    const [failure, most, least, longest] = this.#mpi.maxOfAll(
      Int32Array.of(0, call, -call, length),
    );
    if (failure > 0) {
      this.#heard = this.#shareError(this.size - failure);
      throw this.#heard;
    }
    if (most !== -least) throw new Error('The ranks are making different collective calls.');
    return longest;
  }

  #shareError(source: number, own?: unknown): unknown {
    const { name, message, stack } = own instanceof Error ? own : new Error(String(own));
    const text = this.rank === source ? JSON.stringify({ name, message, stack }) : '';
    const exchange = (outgoing: readonly Int32Array[]): Int32Array[] =>
      this.#deliver(outgoing, this.#mpi.maxOfAll(Int32Array.of(this.#longest(outgoing)))[0]);
    const texts = gatherText({ size: this.size, exchange }, text);
    const told = JSON.parse(texts[source]) as Error;
    if (told.name === name && told.message === message) return own;
    const Kind = errorKinds[told.name as keyof typeof errorKinds] ?? Error;
    return Object.assign(new Kind(told.message), { stack: `On rank ${source}: ${told.stack}` });
  }

  #longest(outgoing: readonly Int32Array[]): number {
    return outgoing.reduce(
      (most, { length }, r) => Math.max(most, r === this.rank ? 0 : length),
      0,
    );
  }

  #deliver(outgoing: readonly Int32Array[], longest: number): Int32Array[] {
    const sent = outgoing.with(this.rank, new Int32Array());
    const lengths = Int32Array.from(sent, ({ length }) => length);
    const incoming = Array.from(
      longest > 0 ? this.#mpi.allToAll(lengths) : lengths,
      (length): Int32Array => new Int32Array(length),
    );
    const step = Math.min(wordsPerPiece, Math.floor(wordsPerRound / this.size));
    for (let start = 0; start < longest; start += step) {
      const [from, to] = [sent, incoming].map((messages) =>
        messages.map((message) => message.subarray(start, start + step)),
      );
      const [send, receive] = [this.#stage('send', from), this.#stage('receive', to)];
      from.forEach((piece, r) => send.words.set(piece, send.starts[r]));
      this.#mpi.allToAllPieces(send, receive);
      to.forEach((piece, r) =>
        piece.set(receive.words.subarray(receive.starts[r], receive.starts[r] + piece.length)),
      );
    }
    return incoming.with(this.rank, outgoing[this.rank]);
  }

  /** Room for `pieces` end to end. */
  #stage(side: 'send' | 'receive', pieces: Int32Array[]): Pieces {
    const counts = Int32Array.from(pieces, ({ length }) => length);
    let total = 0;
    const starts = counts.map((count) => (total += count) - count);
    if (this.#staging[side].length < total) this.#staging[side] = new Int32Array(total);
    return { words: this.#staging[side], counts, starts };
  }
}
