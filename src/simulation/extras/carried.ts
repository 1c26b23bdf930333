/**
 * Datasets that go from the initial conditions to every snapshot without entering the solver. They
 * are looked up by ID, since particles leave, enter and change ranks.
 */
import type { SavedSolver } from '../../core/solver.ts';
import type { Extra, State } from '../../core/state.ts';
import { alone, joinWords, type Ranks } from '../../engine/ranks.ts';
import { widthOf } from '../check-state.ts';
import { dealById, hashOfId, homeOfId, pilesById, wordsOf } from '../deal-by-id.ts';
import type { SavedParts } from '../solver-kind.ts';

const arrayTypes = {
  ...{ Float64Array, Float32Array, Int32Array, Uint32Array },
  ...{ BigInt64Array, BigUint64Array },
};

export interface ExtraLayout extends Omit<Extra, 'values'> {
  name: string;
  type: keyof typeof arrayTypes;
}

const idWords = 2;
/** Among the arrays of a checkpoint. */
const savedName = 'extras';

const wordsPerParticle = ({ type, shape }: ExtraLayout): number =>
  (widthOf(shape) * arrayTypes[type].BYTES_PER_ELEMENT) / 4;

export class CarriedExtras {
  readonly layout: ExtraLayout[];
  readonly #ranks: Ranks;
  /** Words in a row: the ID, and then each dataset's values. */
  readonly #width: number;
  /** Those whose IDs belong to this rank. */
  readonly #rows: Int32Array;
  /** A hash table with linear probing. Each slot holds a row's number plus 1, or 0 if free. */
  readonly #slots: Int32Array;

  /** Leaves out those that the solver has `read`. */
  static of(gas: State, ranks = alone, read: string[] = []): CarriedExtras | undefined {
    if (gas.kind === 'mesh') return undefined;
    const extras = Object.entries(gas.extras ?? {}).filter(([name]) => !read.includes(name));
    if (extras.length === 0) return undefined;
    const layout = extras.map(([name, { values, shape, powers }]) => {
      return { name, type: values[Symbol.toStringTag], shape, powers };
    });
    const columns = [gas.id, ...extras.map(([, { values }]) => values)].map(wordsOf);
    return new CarriedExtras(layout, interleave(columns, gas.count), ranks);
  }

  static restore(layout: ExtraLayout[], saved: SavedParts, ranks = alone): CarriedExtras {
    const parts = [saved].flat().flatMap(({ arrays }) => arrays[savedName]?.() ?? []);
    return new CarriedExtras(layout, joinWords(parts as Int32Array[]), ranks);
  }

  private constructor(layout: ExtraLayout[], rows: Int32Array, ranks: Ranks) {
    this.layout = layout;
    this.#ranks = ranks;
    this.#width = layout.reduce((sum, extra) => sum + wordsPerParticle(extra), idWords);
    this.#rows = dealById(rows, this.#width, ranks);
    const count = this.#rows.length / this.#width;
    this.#slots = new Int32Array(2 * count + 1);
    for (let row = 0; row < count; row++) {
      this.#slots[this.#slotOf(this.#rows, row * this.#width)] = row + 1;
    }
  }

  saveWith({ numbers, arrays }: SavedSolver): SavedSolver {
    return { numbers, arrays: { ...arrays, [savedName]: () => this.#rows } };
  }

  /** A particle that has entered since the start has NaN, or 0 in a dataset of integers. */
  addTo<T extends State>(gas: T): T {
    if (gas.kind === 'mesh') return gas;
    const ranks = this.#ranks;
    const ids = wordsOf(gas.id);
    const asked = ranks.exchange(pilesById(ids, idWords, ranks));
    const extras = { ...gas.extras };
    let offset = idWords;
    for (const extra of this.layout) {
      const width = wordsPerParticle(extra);
      const answers = ranks.exchange(asked.map((pile) => this.#lookUp(pile, extra, offset)));
      const words = new Int32Array(gas.count * width);
      const taken = answers.map(() => 0);
      for (let row = 0; row < gas.count; row++) {
        const home = homeOfId(ids, idWords * row, ranks);
        for (let k = 0; k < width; k++) words[row * width + k] = answers[home][taken[home]++];
      }
      const { name, type, shape, powers } = extra;
      extras[name] ??= { values: new arrayTypes[type](words.buffer), shape, powers };
      offset += width;
    }
    return { ...gas, extras };
  }

  /** The words of one dataset, which start at `offset` in a row, for each of `ids`. */
  #lookUp(ids: Int32Array, extra: ExtraLayout, offset: number): Int32Array {
    const [count, width] = [ids.length / idWords, wordsPerParticle(extra)];
    const values = new arrayTypes[extra.type](count * widthOf(extra.shape));
    if (values instanceof Float64Array || values instanceof Float32Array) values.fill(NaN);
    const words = wordsOf(values);
    for (let n = 0; n < count; n++) {
      const row = this.#slots[this.#slotOf(ids, idWords * n)] - 1;
      if (row < 0) continue;
      const start = row * this.#width + offset;
      for (let k = 0; k < width; k++) words[n * width + k] = this.#rows[start + k];
    }
    return words;
  }

  /** The slot that holds the ID at `at`, or else the free one where it would go. */
  #slotOf(words: Int32Array, at: number): number {
    const [rows, slots] = [this.#rows, this.#slots];
    let slot = Math.floor((hashOfId(words, at) / 2 ** 32) * slots.length);
    for (; slots[slot] > 0; slot = (slot + 1) % slots.length) {
      const start = (slots[slot] - 1) * this.#width;
      if (rows[start] === words[at] && rows[start + 1] === words[at + 1]) break;
    }
    return slot;
  }
}

/** From columns of `count` rows each, to those rows. */
function interleave(columns: Int32Array[], count: number): Int32Array {
  const rows = new Int32Array(columns.reduce((sum, { length }) => sum + length, 0));
  let next = 0;
  for (let row = 0; row < count; row++) {
    for (const column of columns) {
      const width = column.length / count;
      for (let k = 0; k < width; k++) rows[next++] = column[row * width + k];
    }
  }
  return rows;
}
