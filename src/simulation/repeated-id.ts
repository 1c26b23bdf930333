/** The search for an ID that belongs to more than one particle, on one rank or on two. */
import { gatherText, type Ranks } from '../engine/ranks.ts';

/** The lowest such ID. */
export function findRepeatedId(ids: BigUint64Array, ranks: Ranks): bigint | undefined {
  if (ranks.size === 1) return lowestRepeat(ids);
  const found = gatherText(ranks, `${lowestRepeat(broughtTogether(ids, ranks)) ?? ''}`);
  return BigUint64Array.from(found.filter(Boolean), BigInt).sort().at(0);
}

function lowestRepeat(ids: BigUint64Array): bigint | undefined {
  if (ids.every((id, row) => row === 0 || id > ids[row - 1])) return undefined;
  return ids.toSorted().find((id, row, sorted) => id === sorted[row + 1]);
}

/** Deals the IDs out by a hash, so that equal ones meet on one rank. */
function broughtTogether(ids: BigUint64Array, ranks: Ranks): BigUint64Array {
  const words = new Int32Array(ids.buffer, ids.byteOffset, 2 * ids.length);
  const dealt = Array.from({ length: ranks.size }, (): number[] => []);
  for (let k = 0; k < words.length; k += 2) {
    const hash = Math.imul(words[k] ^ words[k + 1], 0x9e3779b1) >>> 0;
    dealt[Math.floor((hash / 2 ** 32) * ranks.size)].push(words[k], words[k + 1]);
  }
  const received = ranks.exchange(dealt.map((pile) => Int32Array.from(pile)));
  const joined = new Int32Array(received.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const pile of received) joined.set(pile, (filled += pile.length) - pile.length);
  return new BigUint64Array(joined.buffer);
}
