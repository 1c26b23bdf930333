/**
 * Finds the order of particles that makes the cells compact. It works in the room of the lists: the
 * order comes first, then the keys along each axis, then two padded work areas.
 */
import { append, greatest, lanes, least, total } from '../../engine/lanes.ts';
import { vector, zeros } from '../../physics/vector.ts';
import { rowsOfBlock } from '../base/loops.ts';
import type { Context, Passes } from '../base/module.ts';
import { cellSize } from '../base/tree-shape.ts';

const keyRange = 2 ** 30;
/** Pivots at this share of a range never fall into step with a lattice. */
const goldenSection = 0.381966;

export function sortPasses(context: Context): Passes {
  const { model, store, control, space } = context;
  const { lists, particles } = store;
  const { dimension } = model;
  const keysAlong = (axis: number): number => (1 + axis) * control.count;

  function longestAxis(start: number, end: number): number {
    let low = vector(dimension, () => keyRange);
    let high = vector(dimension, () => -keyRange);
    for (const k of lanes(start, end)) {
      const keys = vector(
        dimension,
        (axis) => lists[keysAlong(axis) + lists[Math.min(k, end - 1)]],
      );
      low = low.map((key, axis) => Math.min(key, keys[axis]));
      high = high.map((key, axis) => Math.max(key, keys[axis]));
    }
    const sides = high.map((key, axis) => greatest(key) - least(low[axis]));
    const longest = Math.max(...sides);
    return sides.reduce((found, side, axis) => (side === longest ? axis : found), 0);
  }

  /** Quickselect: the key of the given rank among those at `work`, which it uses up. */
  function keyOfRank(work: number, count: number, rank: number): number {
    let [left, wanted] = [count, rank];
    let pivot = 0;
    do {
      pivot = lists[work + least((goldenSection * left) | 0)];
      let [below, upTo] = [0, 0];
      for (const k of lanes(work, work + left)) {
        if (lists[k] < pivot) below += 1;
        if (lists[k] <= pivot) upTo += 1;
      }
      const [belowCount, upToCount] = [below, upTo].map((sum) => least(total(sum) | 0));
      const goesDown = wanted < belowCount;
      const goesUp = wanted >= upToCount;
      let end = work;
      if (goesDown || goesUp) {
        for (const k of lanes(work, work + left)) {
          end = append(lists, end, lists[k], goesDown ? lists[k] < pivot : lists[k] > pivot);
        }
      }
      if (goesUp) wanted -= upToCount;
      left = end - work;
    } while (left > 0);
    return pivot;
  }

  /** Halves a range of `splitWidth` cells across its longest side, as far as it is to be sorted. */
  function split(range: number): void {
    const half = control.splitWidth * (cellSize / 2);
    const middle = (2 * range + 1) * half;
    const start = Math.max(middle - half, control.sortStart);
    const count = Math.min(middle + half, control.count) - start;
    if (middle <= start || middle >= control.count) return;
    const keys = 4 * control.count + start + 8 * range;
    const work = keys + 2 * control.count;

    const source = keysAlong(longestAxis(start, start + count));
    for (const k of lanes(0, count)) {
      const key = lists[source + lists[start + Math.min(k, count - 1)]];
      lists[keys + k] = key;
      lists[work + k] = key;
    }
    const median = keyOfRank(work, count, middle - start);
    let end = work;
    const move = (belongs: (key: number) => boolean): void => {
      for (const k of lanes(0, count)) {
        end = append(lists, end, lists[start + k], belongs(lists[keys + k]));
      }
    };
    move((key) => key < median);
    move((key) => key === median);
    move((key) => key > median);
    for (const k of lanes(0, count)) lists[start + k] = lists[work + k];
  }

  return {
    sortKeys(block) {
      const origin = zeros(dimension);
      const perLength = keyRange / Math.max(...control.period);
      for (const row of rowsOfBlock(context, block)) {
        lists[row] = row;
        space.separation(origin, particles[row].boxPosition).forEach((x, axis) => {
          lists[keysAlong(axis) + row] = (perLength * x) | 0;
        });
      }
    },

    sortSplit(task) {
      const { splitCount } = control;
      for (let range = task * splitCount; range < (task + 1) * splitCount; range++) split(range);
    },
  };
}
