/**
 * Finds each active particle's support radius and neighbour list in one go. The particles of a cell
 * share their candidates; one whose radius outgrows them searches again by itself.
 */
import { any, append, greatest, lanes, least } from '../../engine/lanes.ts';
import { narrow } from '../../physics/precision.ts';
import { normSquared, zeros, type Vector } from '../../physics/vector.ts';
import { activeCellsIn, activeStart, blockEnd } from '../base/loops.ts';
import type { Context, Passes } from '../base/module.ts';
import { isGhost } from '../base/particle.ts';
import { counter, mostShared, type Tally } from '../base/tables.ts';
import { boundsOf, emptySpan, including } from '../tree/bounds.ts';
import { collect, tooMany, type Query } from '../tree/walk.ts';
import { solveSupport } from './support-radius.ts';

/** How far past the guess at H the first search goes, and by how much each further one grows. */
const margin = 1.02;
const growth = 1.35;
/** Entries of the lists that a thread claims at a time. */
const claimSize = 2048;

/** Lists end in entries too far away to count, so that loops over them need no mask. */
const padded = { padded: true };
const farAway = 1e18;

/** Candidates from `start` up to `end`, with offsets from the box position `origin`. */
interface Candidates {
  origin: Vector;
  start: number;
  end: number;
  /** The largest among them. */
  scatterRadius: number;
}

export function searchPasses(context: Context, wake: (cell: number) => void): Passes {
  const { model, store, control, space, schedule } = context;
  const { hasInactive } = context.declared;
  const { particles, active, lists, near, nearDistance, candidates } = store;
  const { dimension, smoothing } = model;
  const offsets = [store.candidateX, store.candidateY, store.candidateZ];

  /** Calls `visit` with each candidate and its squared distance from a box position. */
  function measure(
    from: Candidates,
    boxPosition: Vector,
    visit: (k: number, r2: number) => void,
  ): void {
    const here = space.separation(from.origin, boxPosition);
    for (const k of lanes(from.start, from.end, padded)) {
      visit(k, normSquared(here.map((x, axis) => offsets[axis][k] - x)));
    }
  }

  function candidatesIn(origin: Vector, start: number, found: number): Candidates {
    const end = Math.max(start, found);
    for (const k of lanes(end, end + 4, padded)) {
      offsets[0][k] = farAway;
      if (hasInactive) store.candidateScatter[k] = 0;
    }
    let scatterRadius = 0;
    if (hasInactive) {
      for (const k of lanes(start, end))
        scatterRadius = Math.max(scatterRadius, store.candidateScatter[k]);
    }
    return { origin, start, end, scatterRadius: Math.sqrt(greatest(scatterRadius)) };
  }

  function collectAround(origin: Vector, radius: number, start: number): Candidates {
    const query = { middle: origin, half: zeros(dimension), radius };
    const end = collect(context, query, start, control.scratchCapacity, wake);
    // The host then makes more room, and searches again.
    if (end === tooMany) store.counters[counter.scratchFull] = 1;
    return candidatesIn(origin, start, end);
  }

  /** The box round some active particles, and whether they are alike enough to share it. */
  function groupQuery(start: number, end: number): Query & { usable: boolean } {
    const origin = particles[active[start]].boxPosition;
    let [span, smallest, largest] = [emptySpan(dimension), Infinity, 0];
    for (const k of lanes(start, end)) {
      const { boxPosition, supportGuess: guess } = particles[active[k]];
      span = including(span, space.separation(origin, boxPosition), zeros(dimension));
      [smallest, largest] = [Math.min(smallest, guess), Math.max(largest, guess)];
    }
    const { middle, half } = boundsOf(space, origin, span);
    const radius = margin * greatest(largest);
    const range = hasInactive ? Math.max(radius, store.nodes[0].scatterRadius) : radius;
    // Offsets from the middle must neither wrap nor lose the precision of short distances.
    const usable = half.every(
      (side, k) => side + range < 0.5 * narrow(control.period[k]) && side < 8 * least(smallest),
    );
    return { middle, half, radius, usable: any(usable) };
  }

  function listWriter(): (row: number, most: number, fill: (start: number) => number) => void {
    let [cursor, limit] = [0, 0];
    return (row, most, fill) => {
      if (cursor + most + 8 > limit) {
        const size = Math.max(claimSize, most + 8);
        const claimed = Atomics.add(store.counters, counter.listsUsed, size);
        // If there is no room, the host sees so from the counter and searches again.
        cursor = claimed + size <= control.listCapacity && claimed >= 0 ? claimed : 0;
        limit = cursor + size;
      }
      particles[row].listStart = cursor;
      cursor = fill(cursor);
      // Lanes that run past the end of a list must find a particle there.
      for (const k of lanes(cursor, cursor + 4, padded)) lists[k] = row;
    };
  }

  /** Lists the candidates that `wanted` picks, and gives the new end and the farthest of them. */
  function listSome(
    from: Candidates,
    boxPosition: Vector,
    start: number,
    wanted: (k: number, r2: number) => boolean,
  ): { end: number; farthest: number } {
    let [end, farthest] = [start, 0];
    measure(from, boxPosition, (k, r2) => {
      const keep = wanted(k, r2);
      if (keep) farthest = Math.max(farthest, r2);
      end = append(lists, end, candidates[k], keep);
    });
    return { end, farthest: Math.sqrt(greatest(farthest)) };
  }

  function searchOne(
    row: number,
    shared: Candidates,
    write: ReturnType<typeof listWriter>,
    tally: Tally,
  ): void {
    const i = particles[row];
    const { boxPosition, supportGuess: guess } = i;
    const target = smoothing.targetWeight * i.neighbourFactor;
    const cap = control.largestSupport;
    let [from, alone] = [shared, shared.end === 0];
    let [radius, nearCount] = [Math.min(margin * guess, cap), 0];
    let solution = { support: guess, weight: 0, converged: false };
    do {
      if (alone) from = collectAround(boxPosition, radius, shared.end + 4);
      nearCount = 0;
      measure(from, boxPosition, (k, r2) => {
        append(nearDistance, nearCount, r2, r2 < radius ** 2);
        nearCount = append(near, nearCount, candidates[k], r2 < radius ** 2);
      });
      for (const k of lanes(nearCount, nearCount + 4, padded)) nearDistance[k] = 4 * radius ** 2;
      solution = solveSupport(smoothing, nearDistance, nearCount, target, solution.support, radius);
      alone = nearCount > 0 && any(solution.support >= radius && radius < cap);
      radius = Math.min(growth * radius, cap);
    } while (alone);

    const { support } = solution;
    [i.support, i.inverseSupport, i.weight] = [support, 1 / support, solution.weight];
    if (any(support >= cap || !solution.converged)) {
      for (const one of lanes(1, 2)) {
        if (support >= cap) tally.events.supportCap += one;
        if (!solution.converged) tally.events.supportUnsettled += one;
      }
    }

    write(row, hasInactive ? from.end - from.start : nearCount, (start) => {
      let end = start;
      for (const k of lanes(0, nearCount, padded)) {
        end = append(lists, end, near[k], nearDistance[k] < support ** 2 && near[k] !== row);
      }
      [i.gatherCount, i.scatterCount, i.farthest] = [end - start, 0, support];
      if (hasInactive && any(from.scatterRadius > support)) {
        const scatters = (k: number, r2: number): boolean =>
          r2 >= support ** 2 && r2 < store.candidateScatter[k];
        const outer = listSome(from, boxPosition, end, scatters);
        [i.scatterCount, i.farthest] = [outer.end - end, Math.max(support, outer.farthest)];
        end = outer.end;
      }
      return end;
    });
  }

  return {
    search(task) {
      const tally = store.tallies[task];
      const write = listWriter();
      let tested = 0;
      for (const [start, end] of activeCellsIn(context, task)) {
        const query = groupQuery(start, end);
        const found = query.usable ? collect(context, query, 0, mostShared, wake) : tooMany;
        const shared = candidatesIn(query.middle, 0, found);
        for (let k = start; k < end; k++) searchOne(active[k], shared, write, tally);
        tested += (end - start) * (found === tooMany ? mostShared / 4 : found);
      }
      for (const one of lanes(1, 2)) tally.candidatesTested += one * tested;
    },

    /** Lists, for each active ghost, the sleeping particles that it touches. */
    ...(schedule.isBusyGhost && {
      searchGhosts(task: number) {
        const block = store.tasks[task];
        const { activeCount, busyCount } = store.blocks[block];
        const write = listWriter();
        for (let k = activeCount; k < busyCount; k++) {
          const row = active[activeStart(context, block) + k];
          const ghost = particles[row];
          const support = 1 / ghost.inverseSupport;
          const from = collectAround(ghost.boxPosition, support, 0);
          write(row, from.end, (start) => {
            const isSleeper = (n: number): boolean =>
              n < from.end &&
              store.candidateScatter[n] > 0 &&
              !isGhost(particles[n < from.end ? candidates[n] : row].role);
            const { end, farthest } = listSome(from, ghost.boxPosition, start, isSleeper);
            [ghost.gatherCount, ghost.scatterCount, ghost.farthest] = [0, end - start, farthest];
            return end;
          });
        }
      },
    }),

    /** A first H from the nearest of the particles that lie next to each in memory. */
    guessSupport(block) {
      for (let row = block * control.blockSize; row < blockEnd(context, block); row++) {
        let nearest = control.largestSupport ** 2;
        for (const other of lanes(Math.max(0, row - 8), Math.min(row + 8, control.count))) {
          const r2 = normSquared(
            space.separation(particles[row].boxPosition, particles[other].boxPosition),
          );
          if (r2 > 0) nearest = Math.min(nearest, r2);
        }
        particles[row].support = smoothing.supportRatio * model.eta * Math.sqrt(least(nearest));
      }
    },
  };
}
