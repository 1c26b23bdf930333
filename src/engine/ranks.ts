/** The processes of one run. Every call is collective: all ranks make it, in the same order. */
export interface Ranks {
  readonly rank: number;
  readonly size: number;
  /** Gives each rank the values of all, rank after rank. All must give equally many. */
  gather(values: readonly number[]): Float64Array;
  /** Sends `outgoing[r]` to rank r, and gives what each rank sent here. */
  exchange(outgoing: readonly Int32Array[]): Int32Array[];
}

export const alone: Ranks = {
  rank: 0,
  size: 1,
  gather: (values) => Float64Array.from(values),
  exchange: (outgoing) => [...outgoing],
};

/** Combines each value over the ranks, in rank order, so that all get the same bits. */
export function overRanks(
  ranks: Ranks,
  values: readonly number[],
  combine: (a: number, b: number) => number,
): number[] {
  const all = ranks.gather(values);
  return values.map((_, k) => {
    let result = all[k];
    for (let rank = 1; rank < ranks.size; rank++)
      result = combine(result, all[rank * values.length + k]);
    return result;
  });
}

export const plus = (a: number, b: number): number => a + b;

export const sumOverRanks = (ranks: Ranks, value: number): number =>
  overRanks(ranks, [value], plus)[0];

export const waitForAll = (ranks: Ranks): void => void ranks.gather([]);

/** This rank's equal share of `count` rows, in the order of the ranks. */
export const shareOf = ({ rank, size }: Ranks, count: number): { start: number; end: number } => ({
  start: Math.floor((count * rank) / size),
  end: Math.floor((count * (rank + 1)) / size),
});

/** Gives each rank the text of every rank. */
export function gatherText(ranks: Pick<Ranks, 'size' | 'exchange'>, text: string): string[] {
  const words = Int32Array.from(new TextEncoder().encode(text));
  const received = ranks.exchange(Array.from({ length: ranks.size }, () => words));
  return received.map((bytes) => new TextDecoder().decode(Uint8Array.from(bytes)));
}

/** End to end, as one array. */
export function joinWords(piles: readonly Int32Array[]): Int32Array {
  if (piles.length === 1) return piles[0];
  const joined = new Int32Array(piles.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const pile of piles) joined.set(pile, (filled += pile.length) - pile.length);
  return joined;
}
