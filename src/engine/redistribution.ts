/** Puts rows back in order, though they have spread over the ranks. */
import { joinWords, type Ranks } from './ranks.ts';

/** The indices that values take when sorted. They must be distinct. */
export function ranksOfValues(values: Int32Array): Int32Array {
  const sorted = values.slice().sort();
  return values.map((value) => {
    let [low, high] = [0, sorted.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  });
}

export interface Redistribution {
  count: number;
  /** Takes `width` words for each row here, and gives those of this rank's share. */
  move(words: Int32Array, width: number): Int32Array<ArrayBuffer>;
}

/** `orders` are sorted and below `limit`. Each rank is to get a consecutive share of all ranks' orders. */
export function redistribution(ranks: Ranks, orders: Int32Array, limit: number): Redistribution {
  const ends = new Int32Array(ranks.size + 1);
  for (const order of orders) ends[Math.floor((order * ranks.size) / limit) + 1] += 1;
  for (let rank = 0; rank < ranks.size; rank++) ends[rank + 1] += ends[rank];
  const send = (words: Int32Array, width: number): Int32Array[] =>
    ranks.exchange(
      Array.from({ length: ranks.size }, (_, rank) =>
        words.subarray(width * ends[rank], width * ends[rank + 1]),
      ),
    );

  const indices = ranksOfValues(joinWords(send(orders, 1)));
  return {
    count: indices.length,
    move(words, width) {
      const share = new Int32Array(width * indices.length);
      let next = 0;
      for (const incoming of send(words, width)) {
        for (let at = 0; at < incoming.length; at += width, next++) {
          for (let k = 0; k < width; k++) share[width * indices[next] + k] = incoming[at + k];
        }
      }
      return share;
    },
  };
}
