/** Shares the particles out over the ranks: stretches of a Z-order curve with equal work. */
import type { Run } from '../base/module.ts';

/** Points of the curve by which each rank describes where its work lies. */
const samplesPerRank = 256;
/** A cut may be off by one part in this many of a rank's work, for the sake of a smooth border. */
const marksPerRank = 64;
const keyBits = 48;
/** In neighbours: what any particle costs, as it is predicted and takes up memory. */
const overhead = 8;

function curveKeys(run: Run): Float64Array {
  const { dimension } = run.model;
  const [centre, period] = [run.controlValue('centre'), run.controlValue('period')];
  const bytes = keyBits / dimension / 8;
  // The bits of a byte, moved apart to make room for those of the other axes.
  const spread = Float64Array.from({ length: 256 }, (_, byte) =>
    [0, 1, 2, 3, 4, 5, 6, 7].reduce(
      (sum, bit) => sum + ((byte >> bit) & 1) * 2 ** (dimension * bit),
      0,
    ),
  );
  const keys = new Float64Array(run.count);
  for (let axis = 0; axis < dimension; axis++) {
    const [x, byteWeight] = [run.particles.start.position[axis], 2 ** (8 * dimension)];
    for (let row = 0; row < keys.length; row++) {
      let fraction = (x.at(row) - centre[axis]) / period[axis] + 0.5;
      let key = 0;
      for (let byte = 0; byte < bytes; byte++) {
        fraction = 256 * (fraction - Math.floor(fraction));
        key = key * byteWeight + spread[fraction & 255];
      }
      keys[row] += key * (1 << axis);
    }
  }
  return keys;
}

/** The keys at which the curve passes from one rank to the next. */
function findCuts(run: Run, keys: Float64Array): number[] {
  const work = (row: number): number =>
    overhead + run.clock.costOf(row, run.particles.gatherCount.at(row));
  const stride = Math.max(1, Math.floor(keys.length / (64 * samplesPerRank)) | 1);
  const rows = Array.from({ length: Math.ceil(keys.length / stride) }, (_, k) => k * stride);
  rows.sort((a, b) => keys[a] - keys[b]);
  const mine = quantiles(
    rows.map((row) => ({ key: keys[row], work: stride * work(row) })),
    samplesPerRank,
  );

  const all = run.ranks.gather(mine.flatMap(({ key, work }) => [key, work]));
  const samples = Array.from({ length: all.length / 2 }, (_, k) => ({
    key: all[2 * k],
    work: all[2 * k + 1],
  }));
  samples.sort((a, b) => a.key - b.key);
  const marks = quantiles(samples, marksPerRank * run.ranks.size);
  return Array.from({ length: run.ranks.size - 1 }, (_, rank) => {
    const mark = marksPerRank * (rank + 1) - 1;
    return roundestKey(marks[mark - 1].key, marks[mark + 1].key);
  });
}

/** The key above `low` and up to `high` at which the largest cube of the curve begins. */
function roundestKey(low: number, high: number): number {
  let unit = 2 ** keyBits;
  while (unit > 1 && high - (high % unit) <= low) unit /= 2;
  return high - (high % unit);
}

interface Sample {
  key: number;
  work: number;
}

/** Cuts sorted samples into parts of equal work, and gives the last key of each. */
function quantiles(samples: Sample[], count: number): Sample[] {
  const share = samples.reduce((sum, { work }) => sum + work, 0) / count;
  let [next, done] = [0, 0];
  return Array.from({ length: count }, (_, part) => {
    while (next < samples.length && done + samples[next].work / 2 < (part + 1) * share) {
      done += samples[next++].work;
    }
    return { key: samples[Math.max(0, next - 1)]?.key ?? 0, work: share };
  });
}

/**
 * Sends copies of `outgoing[r]` to rank r, adds those that come after the rows that are kept, and
 * says where each rank's went. One part travels at a time, so that messages take little memory.
 */
export function exchangeRows(
  run: Run,
  outgoing: ArrayLike<number>[],
  kept?: number[],
): Int32Array[] {
  const { rows, ranks } = run;
  let next = kept?.length ?? run.count;
  const counts = ranks.exchange(outgoing.map(({ length }) => Int32Array.of(length)));
  const targets = counts.map(([length]) => Int32Array.from({ length }, () => next++));
  run.setCount(next);
  for (const part of rows.parts) {
    const incoming = ranks.exchange(outgoing.map((each) => rows.pack(each, [part])));
    if (kept) rows.copy(kept, 0, [part]);
    incoming.forEach((words, rank) => rows.scatter(targets[rank], words, [part]));
  }
  return targets;
}

/** Cuts the domains anew, and sends each particle to its rank. There must be no ghosts. */
export function migrate(run: Run): void {
  const { ranks } = run;
  const keys = curveKeys(run);
  const cuts = findCuts(run, keys);
  const bound = Array.from({ length: ranks.size }, (): number[] => []);
  keys.forEach((key, row) => {
    let [low, high] = [0, cuts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (key >= cuts[middle]) low = middle + 1;
      else high = middle;
    }
    bound[low].push(row);
  });

  const staying = bound.splice(ranks.rank, 1, [])[0];
  exchangeRows(run, bound, staying);
}
