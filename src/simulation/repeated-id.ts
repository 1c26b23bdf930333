/** The search for an ID that belongs to more than one particle, on one rank or on two. */
import { gatherText, type Ranks } from '../engine/ranks.ts';
import { dealById, wordsOf } from './deal-by-id.ts';

/** The lowest such ID. */
export function findRepeatedId(ids: BigUint64Array, ranks: Ranks): bigint | undefined {
  if (ranks.size === 1) return lowestRepeat(ids);
  const found = gatherText(
    ranks,
    `${lowestRepeat(new BigUint64Array(dealById(wordsOf(ids), 2, ranks).buffer)) ?? ''}`,
  );
  return BigUint64Array.from(found.filter(Boolean), BigInt).sort().at(0);
}

function lowestRepeat(ids: BigUint64Array): bigint | undefined {
  if (ids.every((id, row) => row === 0 || id > ids[row - 1])) return undefined;
  return ids.toSorted().find((id, row, sorted) => id === sorted[row + 1]);
}
