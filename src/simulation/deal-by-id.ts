/** Rows of 32-bit words that start with a particle's ID, sent to the rank that the ID hashes to. */
import { joinWords, type Ranks } from '../engine/ranks.ts';

export const wordsOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Int32Array =>
  new Int32Array(buffer, byteOffset, byteLength / 4);

/** Of the ID whose two words start at `at`: 32 bits, of which the high ones are well mixed. */
export const hashOfId = (words: Int32Array, at: number): number =>
  Math.imul(words[at] ^ Math.imul(words[at + 1], 0x85ebca6b), 0x9e3779b1) >>> 0;

export const homeOfId = (words: Int32Array, at: number, { size }: Ranks): number =>
  (hashOfId(words, at) >>> 8) % size;

/** A pile for each rank, with its rows in their order. */
export function pilesById(rows: Int32Array, width: number, ranks: Ranks): Int32Array[] {
  if (ranks.size === 1) return [rows];
  const filled = new Array<number>(ranks.size).fill(0);
  for (let at = 0; at < rows.length; at += width) filled[homeOfId(rows, at, ranks)] += width;
  const piles = filled.map((length) => new Int32Array(length));
  filled.fill(0);
  for (let at = 0; at < rows.length; at += width) {
    const home = homeOfId(rows, at, ranks);
    for (let k = 0; k < width; k++) piles[home][filled[home]++] = rows[at + k];
  }
  return piles;
}

/** The rows of all ranks whose IDs belong here, so that equal IDs meet. */
export const dealById = (rows: Int32Array, width: number, ranks: Ranks): Int32Array =>
  joinWords(ranks.exchange(pilesById(rows, width, ranks)));
